/* The marks on what a shared library exports. */
#ifndef BATTEN_EXPORT_H
#define BATTEN_EXPORT_H

#include "batten/version.h"

/** \def BATTEN_API
 * Marks what a shared library exports. On Windows nothing but functions is exported, so a program
 * needs no definition of its own, whether it links a DLL or a static library. */
#if !defined(_WIN32)
#define BATTEN_API __attribute__((visibility("default")))
#elif defined(BATTEN_BUILDING_DLL)
#define BATTEN_API __declspec(dllexport)
#else
#define BATTEN_API
#endif

/** Marks an exported C++ function, whose symbol also carries the minor version. Structs grow from
 * one to the next, so a program that was compiled for another must fail to find the function, and
 * not call it wrongly. An inline namespace would do that too, but would break callers' forward
 * declarations. */
#define BATTEN_CXX_API BATTEN_API __attribute__((abi_tag(BATTEN_PRIVATE_ABI_TAG)))
#define BATTEN_PRIVATE_ABI_TAG \
  "v" BATTEN_PRIVATE_STRING(BATTEN_VERSION_MAJOR) "_" BATTEN_PRIVATE_STRING(BATTEN_VERSION_MINOR)

#endif
