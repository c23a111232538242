#include "runtime/reals/Calcium.h"

#include "runtime/reals/Flint.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>

static struct {
#define DECLARE(NAME) __typeof__(NAME) *(NAME);
  /* NOLINTNEXTLINE(readability-identifier-naming): the names are FLINT's. */
  BOURSE_FLINT_FUNCTIONS(DECLARE)
#undef DECLARE
} flint;

struct BourseTerm {
  /* 0 for a rational. */
  char op;
  struct BourseTerm *lhs, *rhs;
  fmpq_t rational;
  arb_t ball;
};

struct BourseTerm *bourseTermCombine(char op, struct BourseTerm *lhs,
                                     struct BourseTerm *rhs) {
  struct BourseTerm *term = flint.flint_calloc(1, sizeof *term);
  term->op = op;
  term->lhs = lhs;
  term->rhs = rhs;
  flint.fmpq_init(term->rational);
  flint.arb_init(term->ball);
  return term;
}

struct BourseTerm *bourseTermFromRational(mpq_srcptr value) {
  struct BourseTerm *term = bourseTermCombine(0, NULL, NULL);
  flint.fmpq_set_mpq(term->rational, value);
  return term;
}

void bourseTermFree(struct BourseTerm *term) {
  flint.fmpq_clear(term->rational);
  flint.arb_clear(term->ball);
  flint.flint_free(term);
}

void bourseTermEnclose(struct BourseTerm *term, long precision) {
  if (!term->op) {
    flint.arb_set_fmpq(term->ball, term->rational, precision);
    return;
  }
  arb_srcptr lhs = term->lhs->ball, rhs = term->rhs->ball;
  if (term->op == '+')
    flint.arb_add(term->ball, lhs, rhs, precision);
  else if (term->op == '-')
    flint.arb_sub(term->ball, lhs, rhs, precision);
  else if (term->op == '*')
    flint.arb_mul(term->ball, lhs, rhs, precision);
  else if (term->op == '/')
    flint.arb_div(term->ball, lhs, rhs, precision);
  else if (!term->rhs->op && flint.fmpq_height_bits(term->rhs->rational) < 32)
    flint.arb_pow_fmpq(term->ball, lhs, term->rhs->rational, precision);
  else
    flint.arb_pow(term->ball, lhs, rhs, precision);
}

void bourseTermForget(struct BourseTerm *term) {
  flint.arb_clear(term->ball);
  flint.arb_init(term->ball);
}

int bourseTermSign(struct BourseTerm *term) {
  arb_srcptr ball = term->ball;
  return flint.arb_is_positive(ball) - flint.arb_is_negative(ball);
}

double bourseTermLog2(struct BourseTerm *term) {
  mag_t size;
  flint.mag_init(size);
  flint.arb_get_mag(size, term->ball);
  double log2 = flint.mag_is_inf(size)    ? INFINITY
                : flint.mag_is_zero(size) ? 0
                                          : flint.fmpz_get_d(MAG_EXPREF(size));
  flint.mag_clear(size);
  return log2;
}

int bourseTermIsSharp(struct BourseTerm *term) {
  return flint.mag_cmp_2exp_si(arb_radref(term->ball), -128) < 0;
}

int bourseTermGuessRational(struct BourseTerm *term, long precision,
                            mpq_ptr guess) {
  arb_srcptr ball = term->ball;
  if (flint.arb_contains_zero(ball)) {
    mpq_set_ui(guess, 0, 1);
    return 1;
  }
  double size = bourseTermLog2(term);
  if (fabs(size) > (double)precision)
    return 0;
  fmpq_t low, high, simplest;
  flint.fmpq_init(low);
  flint.fmpq_init(high);
  flint.fmpq_init(simplest);
  arf_t bound;
  flint.arf_init(bound);
  flint.arb_get_lbound_arf(bound, ball, precision);
  flint.arf_get_fmpq(low, bound);
  flint.arb_get_ubound_arf(bound, ball, precision);
  flint.arf_get_fmpq(high, bound);
  flint.fmpq_simplest_between(simplest, low, high);
  /* Any interval of width w holds a fraction with a denominator near w^-1/2. */
  flint.fmpq_sub(high, high, low);
  flint.fmpq_mul_2exp(high, high,
                      2 * flint.fmpz_bits(fmpq_denref(simplest)) + 40);
  int isPlausible = flint.fmpq_cmp_ui(high, 1) < 0;
  flint.fmpq_get_mpq(guess, simplest);
  flint.arf_clear(bound);
  flint.fmpq_clear(low);
  flint.fmpq_clear(high);
  flint.fmpq_clear(simplest);
  return isPlausible;
}

int bourseTermRound(struct BourseTerm *term, mpz_ptr nearest) {
  arb_srcptr ball = term->ball;
  if (!flint.arb_is_finite(ball) ||
      flint.mag_cmp_2exp_si(arb_radref(ball), -2) >= 0)
    return 0;
  fmpz_t middle;
  flint.fmpz_init(middle);
  flint.arf_get_fmpz(middle, arb_midref(ball), ARF_RND_NEAR);
  flint.fmpz_get_mpz(nearest, middle);
  flint.fmpz_clear(middle);
  return 1;
}

/* Calcium keeps most roots as opaque powers, and knows far more about them as
   algebraic numbers. */
static int takeAlgebraicRoot(ca_t base, const fmpq_t exponent,
                             ca_ctx_t context) {
  const slong maxDegree = 100;
  if (flint.fmpz_cmp_ui(fmpq_denref(exponent), 2) <= 0 ||
      flint.fmpz_cmp_ui(fmpq_denref(exponent), maxDegree) > 0)
    return 0;
  slong index = flint.fmpz_get_si(fmpq_denref(exponent));
  qqbar_t root;
  flint.qqbar_init(root);
  int fits = flint.ca_get_qqbar(root, base, context) &&
             flint.qqbar_degree(root) * index <= maxDegree;
  if (fits) {
    flint.qqbar_root_ui(root, root, index);
    flint.ca_set_qqbar(base, root, context);
    flint.ca_pow_fmpz(base, base, fmpq_numref(exponent), context);
  }
  flint.qqbar_clear(root);
  return fits;
}

static void evaluate(ca_t value, const struct BourseTerm *term,
                     int usesLogarithms, ca_ctx_t context) {
  if (!term->op) {
    flint.ca_set_fmpq(value, term->rational, context);
    return;
  }
  ca_t rhs;
  flint.ca_init(rhs, context);
  evaluate(value, term->lhs, usesLogarithms, context);
  evaluate(rhs, term->rhs, usesLogarithms, context);
  if (term->op == '+')
    flint.ca_add(value, value, rhs, context);
  else if (term->op == '-')
    flint.ca_sub(value, value, rhs, context);
  else if (term->op == '*')
    flint.ca_mul(value, value, rhs, context);
  else if (term->op == '/')
    flint.ca_div(value, value, rhs, context);
  else if (term->rhs->op && usesLogarithms) {
    flint.ca_log(value, value, context);
    flint.ca_mul(value, value, rhs, context);
    flint.ca_exp(value, value, context);
  } else if (term->rhs->op ||
             !takeAlgebraicRoot(value, term->rhs->rational, context))
    flint.ca_pow(value, value, rhs, context);
  flint.ca_clear(rhs, context);
}

int bourseTermProveZero(struct BourseTerm *term) {
  ca_ctx_t context;
  flint.ca_ctx_init(context);
  context->options[CA_OPT_POW_LIMIT] = 10000;
  ca_t value;
  flint.ca_init(value, context);
  /* Calcium knows some laws of powers only as laws of exp and log. */
  truth_t verdict = T_UNKNOWN;
  for (int usesLogarithms = 0; usesLogarithms < 2 && verdict == T_UNKNOWN;
       ++usesLogarithms) {
    evaluate(value, term, usesLogarithms, context);
    verdict = flint.ca_check_is_zero(value, context);
  }
  flint.ca_clear(value, context);
  flint.ca_ctx_clear(context);
  return verdict == T_TRUE;
}

const char *bourseTermLoad(void *(*allocate)(size_t),
                           void *(*allocateZeroed)(size_t, size_t),
                           void *(*reallocate)(void *, size_t)) {
  void *library = dlopen(BOURSE_CALCIUM_LIBRARY, RTLD_LAZY);
  if (!library)
    return dlerror();
  int lacksOne = 0;
#define FIND(NAME) lacksOne |= !(flint.NAME = dlsym(library, #NAME));
  BOURSE_FLINT_FUNCTIONS(FIND)
#undef FIND
  if (lacksOne)
    return BOURSE_CALCIUM_LIBRARY " lacks a function";
  flint.__flint_set_memory_functions(allocate, allocateZeroed, reallocate,
                                     free);
  return NULL;
}

void bourseTermReleaseCaches(void) {
  if (flint.flint_cleanup)
    flint.flint_cleanup();
}
