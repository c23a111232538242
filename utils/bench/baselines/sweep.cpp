// The crossover sweep by hand, with precomputed averages. usage: sweep FILE

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

int main(int argc, char **argv) {
  std::FILE *file = argc == 2 ? std::fopen(argv[1], "r") : nullptr;
  if (!file)
    return 2;
  std::vector<double> opens, closes;
  for (char line[200]; std::fgets(line, sizeof line, file);)
    if (double open, close;
        std::sscanf(line, "%*[^,],%lf,%*f,%*f,%lf", &open, &close) == 2) {
      opens.push_back(open);
      closes.push_back(close);
    }
  int bars = static_cast<int>(closes.size());
  std::vector<std::vector<double>> averages(401,
                                            std::vector<double>(bars, NAN));
  for (int window = 2; window <= 400; ++window) {
    long double sum = 0;
    for (int bar = 0; bar < bars; ++bar) {
      sum += closes[bar];
      if (bar >= window)
        sum -= closes[bar - window];
      if (bar >= window - 1)
        averages[window][bar] = static_cast<double>(sum / window);
    }
  }

  double equities = 0, drawdowns = 0, sharpes = 0;
  for (int fast = 2; fast <= 101; ++fast)
    for (int slow = 102; slow <= 400; ++slow) {
      const double *quick = averages[fast].data(),
                   *steady = averages[slow].data();
      double cash = 1e5, held = 0, wanted = 0, equity = cash, peak = cash,
             trough = 1;
      double sum = 0, squares = 0;
      for (int bar = 1; bar < bars; ++bar) {
        if (wanted != held) {
          cash -= (wanted - held) * opens[bar];
          held = wanted;
        }
        if (held == 0 ? quick[bar] > steady[bar] : quick[bar] < steady[bar])
          wanted = 10 - held;
        double now = cash + held * closes[bar], change = now / equity - 1;
        sum += change;
        squares += change * change;
        equity = now;
        peak = std::max(peak, equity);
        if (equity < peak * trough)
          trough = equity / peak;
      }
      double mean = sum / (bars - 1);
      equities += equity;
      drawdowns += 100 * (1 - trough);
      if (squares > 0)
        sharpes += mean / std::sqrt((squares - sum * mean) / (bars - 2) / 252);
    }
  std::printf("%.17g %.17g %.17g\n", equities, drawdowns, sharpes);
}
