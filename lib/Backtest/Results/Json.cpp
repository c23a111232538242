// Writes a run's statistics as JSON.

#include "bourse/Backtest/Results/Inference.h"
#include "bourse/Base/Text.h"

namespace bourse::backtest {

static std::string quote(std::string_view text) {
  constexpr char digits[] = "0123456789abcdef";
  std::string quoted = "\"";
  for (char c : text)
    if (c == '"' || c == '\\')
      quoted += {'\\', c};
    else if (c >= 0 && c < ' ')
      quoted += concat("\\u00", digits[c / 16], digits[c % 16]);
    else
      quoted += c;
  return quoted + '"';
}

namespace {
/// An object or a list, with a member on each line.
struct Members {
  void add(std::string_view json) {
    text += text.empty() ? "\n  " : ",\n  ";
    for (char c : json)
      text += c == '\n' ? std::string("\n  ") : std::string(1, c);
  }
  void add(std::string_view key, std::string_view json) {
    add(concat(quote(key), ": ", json));
  }
  void add(std::string_view key, double number) {
    add(key, formatForFile(number, "null"));
  }
  std::string asObject() const { return concat('{', text, "\n}"); }
  std::string asList() const { return concat('[', text, "\n]"); }

  std::string text;
};
} // namespace

static void addFigures(Members &members, std::span<const Figure> figures,
                       const Statistics &statistics) {
  for (const Figure &figure : figures)
    members.add(figure.key, statistics.*figure.field);
}

static Members listRun(const PriceData &data, Period period,
                       const Statistics &statistics,
                       std::span<const Figure> figures = getFigures()) {
  Members members;
  members.add("start", quote(data.formatBar(period.first)));
  members.add("end", quote(data.formatBar(period.last)));
  addFigures(members, figures, statistics);
  return members;
}

static std::string formatParameters(const std::vector<Parameter> &parameters) {
  Members members;
  for (const auto &[name, value] : parameters)
    members.add(name, value);
  return members.asObject();
}

std::string Result::formatJson() const {
  Members members = listRun(basis.data, basis.period, statistics,
                            getFigures().first(leadingFigures));
  if (basis.conventions.benchmark) {
    Regression line(*this, *basis.conventions.benchmark);
    members.add("beta", line.beta);
    members.add("alpha_pct", line.alphaPercent);
  }
  if (sweep) {
    std::vector<Parameter> swept =
        sweep->getParameters(sweep->getBest(1).front());
    swept.resize(sweep->axes.size());
    members.add("parameters", formatParameters(swept));
    members.add("trials", static_cast<double>(sweep->getFinished().size()));
    members.add("deflated_sharpe", findDeflatedSharpe(*this, *sweep));
  }
  Members list;
  for (const Fold &fold : folds) {
    Members parts;
    parts.add("parameters", formatParameters(fold.parameters));
    parts.add("in_sample",
              listRun(basis.data, fold.train, fold.inSample).asObject());
    parts.add("out_of_sample",
              listRun(basis.data, fold.test, fold.outOfSample).asObject());
    list.add(parts.asObject());
  }
  if (!folds.empty())
    members.add("folds", list.asList());
  addFigures(members, getFigures().subspan(leadingFigures), statistics);
  if (verdict) {
    members.add("permutations", static_cast<double>(verdict->shuffled.size()));
    members.add("p_value", verdict->getPValue());
  }
  return members.asObject() + '\n';
}

} // namespace bourse::backtest
