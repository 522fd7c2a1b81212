#ifndef SMALTI_EXPORT_H
#define SMALTI_EXPORT_H

/* Marks what a shared build exports. Everything else is hidden. */
#if defined(__GNUC__)
#define SMALTI_API __attribute__((visibility("default")))
#else
#define SMALTI_API
#endif

#endif
