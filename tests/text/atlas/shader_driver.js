// Draws `given.text` from an atlas with the manual's shader, and reports each pixel's alpha.
/* global given */
"use strict";

const canvas = Object.assign(document.createElement("canvas"), given.canvas);
const gl = canvas.getContext("webgl2", { antialias: false });
const program = gl.createProgram();
const vertexShader = `#version 300 es
  uniform vec4 target, source;
  out vec2 place;
  void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    place = mix(source.xy, source.zw, corner);
    gl_Position = vec4(mix(target.xy, target.zw, corner) * 2.0 - 1.0, 0, 1);
  }`;
for (const [kind, text] of [[gl.VERTEX_SHADER, vertexShader], [gl.FRAGMENT_SHADER, given.shader]]) {
  const shader = gl.createShader(kind);
  gl.shaderSource(shader, text);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);
const uniform = (name) => gl.getUniformLocation(program, name);

const { width, height, distanceRange } = given.layout.atlas;
gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, width, height, 0, gl.RGB, gl.UNSIGNED_BYTE, new Uint8Array(given.pixels));
gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
gl.enable(gl.BLEND);
gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
gl.uniform1f(uniform("range"), distanceRange);
gl.uniform4f(uniform("ink"), 0, 0, 0, 1);

let pen = given.origin[0];
const baseline = canvas.height - given.origin[1];
for (const character of given.text) {
  const glyph = given.layout.glyphs.find((one) => one.unicode === character.codePointAt(0));
  const { planeBounds: to, atlasBounds: from } = glyph;
  const x = (ems) => (pen + ems * given.size) / canvas.width;
  const y = (ems) => (baseline + ems * given.size) / canvas.height;
  gl.uniform4f(uniform("target"), x(to.left), y(to.bottom), x(to.right), y(to.top));
  gl.uniform4f(uniform("source"), from.left / width, from.bottom / height, from.right / width, from.top / height);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  pen += glyph.advance * given.size;
}
const pixels = new Uint8Array(canvas.width * canvas.height * 4);
gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
const alphas = Array.from(pixels.filter((_, index) => index % 4 === 3));
document.body.textContent = `seen:${encodeURIComponent(JSON.stringify(alphas))}:`;
