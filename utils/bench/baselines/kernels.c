/* The twins of the benchmark programs. usage: kernels NAME SIZE */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double fibonacciFloat(double n) {
  return n < 2 ? n : fibonacciFloat(n - 1) + fibonacciFloat(n - 2);
}

static long fibonacci(long n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static double mandelbrot(double rows) {
  double total = 0;
  for (int row = 0; row < rows; ++row)
    for (int column = 0; column < 1000; ++column) {
      double a = column / 400.0 - 2, b = row / rows, x = 0, y = 0;
      int n = 0;
      for (; n < 200 && x * x + y * y < 4; ++n) {
        double next = x * x - y * y + a;
        y = 2 * x * y + b;
        x = next;
      }
      total += n;
    }
  return total;
}

static double polynomial(long count) {
  double sum = 0;
  for (long i = 1; i <= count; ++i)
    sum += (double)i * 0.5 - 3;
  return sum;
}

/* The cells are doubles, as those of Mlang's memory list are. */
static long sieve(long limit) {
  double *isComposite = calloc(limit, sizeof *isComposite);
  long primes = 0;
  for (long n = 2; n < limit; ++n) {
    if (isComposite[n] == 1)
      continue;
    ++primes;
    for (long multiple = n * n; multiple < limit; multiple += n)
      isComposite[multiple] = 1;
  }
  free(isComposite);
  return primes;
}

static long hash(long count) {
  long s = 0;
  for (long i = 0; i < count; ++i)
    s = (s * 31 + i) % 1000003;
  return s;
}

int main(int argc, char **argv) {
  if (argc != 3)
    return 2;
  const char *name = argv[1];
  long size = atol(argv[2]);
  printf("%.17g\n", !strcmp(name, "fibonacci-float")
                        ? fibonacciFloat((double)size)
                    : !strcmp(name, "fibonacci")  ? (double)fibonacci(size)
                    : !strcmp(name, "mandelbrot") ? mandelbrot((double)size)
                    : !strcmp(name, "polynomial") ? polynomial(size)
                    : !strcmp(name, "sieve")      ? (double)sieve(size)
                                                  : (double)hash(size));
}
