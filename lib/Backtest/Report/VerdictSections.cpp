// What the report says first: how far the run can be trusted.

#include "bourse/Backtest/Report/Sections.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"
#include "bourse/Base/Error.h"

namespace bourse::backtest {

static constexpr size_t shownWarnings = 4;

/// The runs of a sweep give no warnings, so their figures must tell.
static std::vector<std::string> listWarnings(const Result &result) {
  std::vector<std::string> warnings;
  const Statistics &run = result.statistics;
  if (result.sweep || !result.folds.empty()) {
    if (run.ruined != 0)
      warnings.emplace_back("the account was ruined");
    if (run.fills == 0)
      warnings.emplace_back("the run ended without a fill");
    for (auto [count, what] : {std::pair(run.rejectedOrders, "rejected order"),
                               {run.cutTargets, "cut target"}})
      if (count > 0)
        warnings.push_back(
            concat("the run had ", plural(static_cast<int64_t>(count), what)));
  }
  // Those on the whole run come before those on a line of the program.
  for (bool takesPlaced : {false, true})
    for (const std::string &warning : getWarnings())
      if ((warning.find(": ") < warning.find(' ')) == takesPlaced)
        warnings.push_back(warning);
  return warnings;
}

std::string formatCaveats(const Result &result) {
  const std::optional<Verdict> &verdict = result.verdict;
  std::string html =
      !verdict
          ? element("p",
                    "Not tested for luck. Add --permute 99 to see how often "
                    "shuffled prices do as well.",
                    R"( id="verdict")")
          : element("p", verdict->describe(),
                    verdict->isSignificant()
                        ? R"( id="verdict" class="passed")"
                        : R"( id="verdict" class="doubtful")");
  std::vector<std::string> warnings = listWarnings(result);
  if (warnings.empty())
    return html + '\n';
  html += R"(<div id="warnings">)";
  for (size_t index = 0; index < warnings.size(); ++index) {
    if (index == shownWarnings)
      html +=
          concat("<details>",
                 element("summary", concat(warnings.size() - index, " more")));
    html += element("p", "Warning: " + warnings[index]);
  }
  return concat(html, warnings.size() > shownWarnings ? "</details>" : "",
                "</div>\n");
}

std::string formatHistogram(const Verdict &verdict) {
  std::vector<double> values = verdict.shuffled;
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  if (values.empty() || !std::isfinite(verdict.real))
    return "";
  Scale scale;
  scale.include(verdict.real);
  for (double value : values)
    scale.include(value);
  scale.settle();
  size_t width = values.size() < 200 ? 4 : 8;
  std::vector<int64_t> counts(width * scale.countSteps());
  auto bins = static_cast<double>(counts.size());
  for (double value : values)
    ++counts[static_cast<size_t>(
        std::min(scale.getShare(value) * bins, bins - 1))];
  auto spell = [&](double value) {
    Statistics statistics{};
    statistics.*verdict.figure->field = value;
    return verdict.figure->format(statistics);
  };
  std::string html;
  auto most = static_cast<double>(std::ranges::max(counts));
  for (double bin = 0; int64_t count : counts) {
    double from = scale.low + (scale.high - scale.low) * bin / bins,
           to = scale.low + (scale.high - scale.low) * ++bin / bins;
    html += element(
        "b", "",
        concat(" style=\"height:",
               formatGrouped(100 * static_cast<double>(count) / most, 1), "%\"",
               tip(concat(plural(count, "shuffle"), " from ", spell(from),
                          " to ", spell(to)))));
  }
  html += R"(<div class="dates">)";
  for (int step = 0; step <= scale.countSteps(); ++step)
    html += element("span",
                    concat(scale.spell(step),
                           verdict.figure->unit == Figure::Percent ? "%" : ""),
                    placeAt(scale.getShare(scale.getValue(step))));
  double share = scale.getShare(verdict.real);
  return concat("<h2>Luck</h2>",
                note(concat(verdict.figure->label,
                            " of the same test on each shuffle of the prices. "
                            "The p-value is ",
                            formatGrouped(verdict.getPValue(), 3), '.')),
                R"(<div id="histogram">)", html, "</div><div class=\"real",
                share > 0.5 ? " late" : "", '"', placeAt(share), '>',
                element("span", "Real: " + spell(verdict.real)),
                "</div></div>\n");
}

} // namespace bourse::backtest
