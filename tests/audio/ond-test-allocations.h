/* ond-test-allocations.h: counts the calling thread's calls to the allocator, frees included.
 *
 * It stands in front of the C library's allocator, so it is defined here, for one
 * file of one program, and not in the library that every test links.
 */

#pragma once

#include <glib.h>
#include <stdlib.h>

static _Thread_local volatile guint ond_test_n_allocator_calls;

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)

/* The sanitizers have an allocator of their own, which calls these. */
void __sanitizer_malloc_hook (const volatile void *memory, size_t size);
void __sanitizer_free_hook (const volatile void *memory);

void
__sanitizer_malloc_hook (const volatile void *memory, size_t size)
{
  ond_test_n_allocator_calls++;
}

void
__sanitizer_free_hook (const volatile void *memory)
{
  ond_test_n_allocator_calls++;
}

#else

void *__libc_malloc (size_t size);
void *__libc_calloc (size_t nmemb, size_t size);
void *__libc_realloc (void *ptr, size_t size);
void __libc_free (void *ptr);

void *
malloc (size_t size)
{
  ond_test_n_allocator_calls++;

  return __libc_malloc (size);
}

void *
calloc (size_t nmemb, size_t size)
{
  ond_test_n_allocator_calls++;

  return __libc_calloc (nmemb, size);
}

void *
realloc (void *ptr, size_t size)
{
  ond_test_n_allocator_calls++;

  return __libc_realloc (ptr, size);
}

void
free (void *ptr)
{
  ond_test_n_allocator_calls++;
  __libc_free (ptr);
}

#endif

static inline guint
ond_test_count_allocations (void)
{
  return ond_test_n_allocator_calls;
}
