/* The version of these headers, for C and C++. batten_version() and batten::version() give that of
 * the library that is running. */
#ifndef BATTEN_VERSION_H
#define BATTEN_VERSION_H

/** The first number of the version. */
#define BATTEN_VERSION_MAJOR 0
/** The second, which rises whenever a released C++ struct changes. */
#define BATTEN_VERSION_MINOR 2
/** The third. */
#define BATTEN_VERSION_PATCH 0

/** A version as one number that rises with each release. Minor and patch are under 100. */
#define BATTEN_MAKE_VERSION(major, minor, patch) (10000 * (major) + 100 * (minor) + (patch))

/** For tests such as `#if BATTEN_VERSION >= BATTEN_MAKE_VERSION(0, 2, 0)`. */
#define BATTEN_VERSION \
  BATTEN_MAKE_VERSION(BATTEN_VERSION_MAJOR, BATTEN_VERSION_MINOR, BATTEN_VERSION_PATCH)

/* Not for callers: the value of a macro as a string. */
#define BATTEN_PRIVATE_QUOTE(text) #text
#define BATTEN_PRIVATE_STRING(macro) BATTEN_PRIVATE_QUOTE(macro)

/** The version as a string literal, such as "0.2.0". */
#define BATTEN_VERSION_STRING                 \
  BATTEN_PRIVATE_STRING(BATTEN_VERSION_MAJOR) \
  "." BATTEN_PRIVATE_STRING(BATTEN_VERSION_MINOR) "." BATTEN_PRIVATE_STRING(BATTEN_VERSION_PATCH)

#endif
