#include "runtime/reals/Calcium.h"

#if __has_include(<flint/ca.h>)
#include <flint/arb.h>
#include <flint/ca.h>
#include <flint/fmpq.h>
#include <flint/qqbar.h>
#else
#include <calcium/ca.h>
#endif

#include <math.h>
#include <stdlib.h>

struct BourseTerm {
  /* 0 for a rational. */
  char op;
  struct BourseTerm *lhs, *rhs;
  fmpq_t rational;
  arb_t ball;
};

struct BourseTerm *bourseTermCombine(char op, struct BourseTerm *lhs,
                                     struct BourseTerm *rhs) {
  struct BourseTerm *term = flint_calloc(1, sizeof *term);
  term->op = op;
  term->lhs = lhs;
  term->rhs = rhs;
  fmpq_init(term->rational);
  arb_init(term->ball);
  return term;
}

struct BourseTerm *bourseTermFromRational(mpq_srcptr value) {
  struct BourseTerm *term = bourseTermCombine(0, NULL, NULL);
  fmpq_set_mpq(term->rational, value);
  return term;
}

void bourseTermFree(struct BourseTerm *term) {
  fmpq_clear(term->rational);
  arb_clear(term->ball);
  flint_free(term);
}

void bourseTermEnclose(struct BourseTerm *term, long precision) {
  if (!term->op) {
    arb_set_fmpq(term->ball, term->rational, precision);
    return;
  }
  arb_srcptr lhs = term->lhs->ball, rhs = term->rhs->ball;
  if (term->op == '+')
    arb_add(term->ball, lhs, rhs, precision);
  else if (term->op == '-')
    arb_sub(term->ball, lhs, rhs, precision);
  else if (term->op == '*')
    arb_mul(term->ball, lhs, rhs, precision);
  else if (term->op == '/')
    arb_div(term->ball, lhs, rhs, precision);
  else if (!term->rhs->op && fmpq_height_bits(term->rhs->rational) < 32)
    arb_pow_fmpq(term->ball, lhs, term->rhs->rational, precision);
  else
    arb_pow(term->ball, lhs, rhs, precision);
}

void bourseTermForget(struct BourseTerm *term) {
  arb_clear(term->ball);
  arb_init(term->ball);
}

int bourseTermSign(struct BourseTerm *term) {
  arb_srcptr ball = term->ball;
  return arb_is_positive(ball) - arb_is_negative(ball);
}

double bourseTermLog2(struct BourseTerm *term) {
  mag_t size;
  mag_init(size);
  arb_get_mag(size, term->ball);
  double log2 = mag_is_inf(size)    ? INFINITY
                : mag_is_zero(size) ? 0
                                    : fmpz_get_d(MAG_EXPREF(size));
  mag_clear(size);
  return log2;
}

int bourseTermIsSharp(struct BourseTerm *term) {
  return mag_cmp_2exp_si(arb_radref(term->ball), -128) < 0;
}

int bourseTermGuessRational(struct BourseTerm *term, long precision,
                            mpq_ptr guess) {
  arb_srcptr ball = term->ball;
  if (arb_contains_zero(ball)) {
    mpq_set_ui(guess, 0, 1);
    return 1;
  }
  double size = bourseTermLog2(term);
  if (fabs(size) > (double)precision)
    return 0;
  fmpq_t low, high, simplest;
  fmpq_init(low);
  fmpq_init(high);
  fmpq_init(simplest);
  arf_t bound;
  arf_init(bound);
  arb_get_lbound_arf(bound, ball, precision);
  arf_get_fmpq(low, bound);
  arb_get_ubound_arf(bound, ball, precision);
  arf_get_fmpq(high, bound);
  fmpq_simplest_between(simplest, low, high);
  /* Any interval of width w holds a fraction with a denominator near w^-1/2. */
  fmpq_sub(high, high, low);
  fmpq_mul_2exp(high, high, 2 * fmpz_bits(fmpq_denref(simplest)) + 40);
  int isPlausible = fmpq_cmp_ui(high, 1) < 0;
  fmpq_get_mpq(guess, simplest);
  arf_clear(bound);
  fmpq_clear(low);
  fmpq_clear(high);
  fmpq_clear(simplest);
  return isPlausible;
}

int bourseTermRound(struct BourseTerm *term, mpz_ptr nearest) {
  arb_srcptr ball = term->ball;
  if (!arb_is_finite(ball) || mag_cmp_2exp_si(arb_radref(ball), -2) >= 0)
    return 0;
  fmpz_t middle;
  fmpz_init(middle);
  arf_get_fmpz(middle, arb_midref(ball), ARF_RND_NEAR);
  fmpz_get_mpz(nearest, middle);
  fmpz_clear(middle);
  return 1;
}

/* Calcium keeps most roots as opaque powers, and knows far more about them as
   algebraic numbers. */
static int takeAlgebraicRoot(ca_t base, const fmpq_t exponent,
                             ca_ctx_t context) {
  const slong maxDegree = 100;
  if (fmpz_cmp_ui(fmpq_denref(exponent), 2) <= 0 ||
      fmpz_cmp_ui(fmpq_denref(exponent), maxDegree) > 0)
    return 0;
  slong index = fmpz_get_si(fmpq_denref(exponent));
  qqbar_t root;
  qqbar_init(root);
  int fits = ca_get_qqbar(root, base, context) &&
             qqbar_degree(root) * index <= maxDegree;
  if (fits) {
    qqbar_root_ui(root, root, index);
    ca_set_qqbar(base, root, context);
    ca_pow_fmpz(base, base, fmpq_numref(exponent), context);
  }
  qqbar_clear(root);
  return fits;
}

static void evaluate(ca_t value, const struct BourseTerm *term,
                     int usesLogarithms, ca_ctx_t context) {
  if (!term->op) {
    ca_set_fmpq(value, term->rational, context);
    return;
  }
  ca_t rhs;
  ca_init(rhs, context);
  evaluate(value, term->lhs, usesLogarithms, context);
  evaluate(rhs, term->rhs, usesLogarithms, context);
  if (term->op == '+')
    ca_add(value, value, rhs, context);
  else if (term->op == '-')
    ca_sub(value, value, rhs, context);
  else if (term->op == '*')
    ca_mul(value, value, rhs, context);
  else if (term->op == '/')
    ca_div(value, value, rhs, context);
  else if (term->rhs->op && usesLogarithms) {
    ca_log(value, value, context);
    ca_mul(value, value, rhs, context);
    ca_exp(value, value, context);
  } else if (term->rhs->op ||
             !takeAlgebraicRoot(value, term->rhs->rational, context))
    ca_pow(value, value, rhs, context);
  ca_clear(rhs, context);
}

int bourseTermProveZero(struct BourseTerm *term) {
  ca_ctx_t context;
  ca_ctx_init(context);
  context->options[CA_OPT_POW_LIMIT] = 10000;
  ca_t value;
  ca_init(value, context);
  /* Calcium knows some laws of powers only as laws of exp and log. */
  truth_t verdict = T_UNKNOWN;
  for (int usesLogarithms = 0; usesLogarithms < 2 && verdict == T_UNKNOWN;
       ++usesLogarithms) {
    evaluate(value, term, usesLogarithms, context);
    verdict = ca_check_is_zero(value, context);
  }
  ca_clear(value, context);
  ca_ctx_clear(context);
  return verdict == T_TRUE;
}

void bourseTermUseAllocator(void *(*allocate)(size_t),
                            void *(*allocateZeroed)(size_t, size_t),
                            void *(*reallocate)(void *, size_t)) {
  __flint_set_memory_functions(allocate, allocateZeroed, reallocate, free);
}

void bourseTermReleaseCaches(void) { flint_cleanup(); }
