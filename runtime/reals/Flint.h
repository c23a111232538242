/* The functions of FLINT, Arb and Calcium that are used. Loading those
 * libraries takes longer than most programs run, so it is put off. */
#ifndef BOURSE_RUNTIME_REALS_FLINT_H
#define BOURSE_RUNTIME_REALS_FLINT_H

#if __has_include(<flint/ca.h>)
#include <flint/arb.h>
#include <flint/ca.h>
#include <flint/fmpq.h>
#include <flint/qqbar.h>
#else
#include <calcium/ca.h>
#endif

/* The libraries also export those that their headers define inline. */
#define BOURSE_FLINT_FUNCTIONS(EACH)                                           \
  EACH(__flint_set_memory_functions)                                           \
  EACH(arb_add)                                                                \
  EACH(arb_clear)                                                              \
  EACH(arb_contains_zero)                                                      \
  EACH(arb_div)                                                                \
  EACH(arb_get_lbound_arf)                                                     \
  EACH(arb_get_mag)                                                            \
  EACH(arb_get_ubound_arf)                                                     \
  EACH(arb_init)                                                               \
  EACH(arb_is_finite)                                                          \
  EACH(arb_is_negative)                                                        \
  EACH(arb_is_positive)                                                        \
  EACH(arb_mul)                                                                \
  EACH(arb_pow)                                                                \
  EACH(arb_pow_fmpq)                                                           \
  EACH(arb_set_fmpq)                                                           \
  EACH(arb_sub)                                                                \
  EACH(arf_clear)                                                              \
  EACH(arf_get_fmpq)                                                           \
  EACH(arf_get_fmpz)                                                           \
  EACH(arf_init)                                                               \
  EACH(ca_add)                                                                 \
  EACH(ca_check_is_zero)                                                       \
  EACH(ca_clear)                                                               \
  EACH(ca_ctx_clear)                                                           \
  EACH(ca_ctx_init)                                                            \
  EACH(ca_div)                                                                 \
  EACH(ca_exp)                                                                 \
  EACH(ca_get_qqbar)                                                           \
  EACH(ca_init)                                                                \
  EACH(ca_log)                                                                 \
  EACH(ca_mul)                                                                 \
  EACH(ca_pow)                                                                 \
  EACH(ca_pow_fmpz)                                                            \
  EACH(ca_set_fmpq)                                                            \
  EACH(ca_set_qqbar)                                                           \
  EACH(ca_sub)                                                                 \
  EACH(flint_calloc)                                                           \
  EACH(flint_cleanup)                                                          \
  EACH(flint_free)                                                             \
  EACH(fmpq_clear)                                                             \
  EACH(fmpq_cmp_ui)                                                            \
  EACH(fmpq_get_mpq)                                                           \
  EACH(fmpq_height_bits)                                                       \
  EACH(fmpq_init)                                                              \
  EACH(fmpq_mul_2exp)                                                          \
  EACH(fmpq_set_mpq)                                                           \
  EACH(fmpq_simplest_between)                                                  \
  EACH(fmpq_sub)                                                               \
  EACH(fmpz_bits)                                                              \
  EACH(fmpz_clear)                                                             \
  EACH(fmpz_cmp_ui)                                                            \
  EACH(fmpz_get_d)                                                             \
  EACH(fmpz_get_mpz)                                                           \
  EACH(fmpz_get_si)                                                            \
  EACH(fmpz_init)                                                              \
  EACH(mag_clear)                                                              \
  EACH(mag_cmp_2exp_si)                                                        \
  EACH(mag_init)                                                               \
  EACH(mag_is_inf)                                                             \
  EACH(mag_is_zero)                                                            \
  EACH(qqbar_clear)                                                            \
  EACH(qqbar_degree)                                                           \
  EACH(qqbar_init)                                                             \
  EACH(qqbar_root_ui)

#endif // BOURSE_RUNTIME_REALS_FLINT_H
