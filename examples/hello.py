import batten

font = batten.Font.built_in()  # Or batten.Font("MyFont.otf").
image = batten.render_text(font, "Hello, world", size=96)
image.save("hello.png")
