/* Arb and Calcium, whose headers compile only as C, behind a few functions. */
#ifndef BOURSE_RUNTIME_REALS_CALCIUM_H
#define BOURSE_RUNTIME_REALS_CALCIUM_H

#include <gmp.h>

#ifdef __cplusplus
extern "C" {
#endif

/* An expression over the rationals. It borrows its operands, and holds an
 * enclosure of its value. Precisions are in bits. */
struct BourseTerm;

struct BourseTerm *bourseTermFromRational(mpq_srcptr value);
/* `op` is one of + - * / ^. A power's base must be positive. */
struct BourseTerm *bourseTermCombine(char op, struct BourseTerm *lhs,
                                     struct BourseTerm *rhs);
void bourseTermFree(struct BourseTerm *term);

/* Works the enclosure out from those of the operands. */
void bourseTermEnclose(struct BourseTerm *term, long precision);
/* Frees the enclosure's digits. */
void bourseTermForget(struct BourseTerm *term);

/* 1 or -1, or 0 if the enclosure holds zero. */
int bourseTermSign(struct BourseTerm *term);

/* About log2 of the value's size; infinite if the enclosure is. */
double bourseTermLog2(struct BourseTerm *term);

/* Whether the enclosure is narrower than 2^-128. */
int bourseTermIsSharp(struct BourseTerm *term);

/* Whether the enclosure holds a rational that is too simple to be chance. */
int bourseTermGuessRational(struct BourseTerm *term, long precision,
                            mpq_ptr guess);

/* Whether the enclosure is narrower than 1/2; if so, gives the nearest integer
   to its middle. */
int bourseTermRound(struct BourseTerm *term, mpz_ptr nearest);

/* Whether Calcium proves the value zero. It may take any time. */
int bourseTermProveZero(struct BourseTerm *term);

/* Loads the libraries, which then allocate with these; it must come before any
   term is made. Gives null, or what went wrong. */
const char *bourseTermLoad(void *(*allocate)(size_t),
                           void *(*allocateZeroed)(size_t, size_t),
                           void *(*reallocate)(void *, size_t));

/* Frees the libraries' caches for this thread. */
void bourseTermReleaseCaches(void);

#ifdef __cplusplus
}
#endif

#endif // BOURSE_RUNTIME_REALS_CALCIUM_H
