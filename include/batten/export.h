/* BATTEN_API marks what a shared library exports. On Windows nothing but functions is exported, so
 * a program needs no definition of its own, whether it links a DLL or a static library. */
#ifndef BATTEN_EXPORT_H
#define BATTEN_EXPORT_H

#include "batten/version.h"

#if !defined(_WIN32)
#define BATTEN_API __attribute__((visibility("default")))
#elif defined(BATTEN_BUILDING_DLL)
#define BATTEN_API __declspec(dllexport)
#else
#define BATTEN_API
#endif

#endif
