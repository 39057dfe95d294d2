#ifndef BATTEN_RELEASED_C_CHECK_H
#define BATTEN_RELEASED_C_CHECK_H

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)

void check(int passed, const char* what, const char* file, int line);
void check_declarations(void);

#endif
