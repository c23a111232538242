#include "Stocks.h"
#include "Primitives.h"

#include "llvm/Support/SaveAndRestore.h"

namespace bourse::stl {

using namespace llvm;

static void add(std::map<std::string, StockSource> &found,
                const Expression &names, ArrayRef<Span> spans) {
  // Longer bars come only with bars of their source, so to leave the outermost
  // out loses none, and recursion cannot pile them up.
  constexpr size_t maxSpans = 4;
  spans = spans.take_front(maxSpans);
  std::string key;
  for (Span span : spans)
    key += stringifySpan(span);
  forEachPart(names, [&](const Expression &part) {
    key += (" " + Twine(part.kind) + part.name + "/" +
            Twine(part.operands.size()) + "/" + part.text)
               .str();
    for (Expression::Link link : part.links)
      key += getSpelling(link.op);
  });
  found.try_emplace(key, StockSource{names, to_vector(spans)});
}

static Expression substitute(Expression expression, const Expression &call) {
  for (auto [parameter, argument] : zip(call.callee->parameters, call.operands))
    if (expression.kind == Expression::Name &&
        expression.variable == parameter.variable)
      return argument;
  for (Expression &operand : expression.operands)
    operand = substitute(std::move(operand), call);
  return expression;
}

void StockFinder::traceVariable(Search &search, const Expression &name,
                                ArrayRef<Span> spans) {
  if (!search.function || !search.followed.insert(name.variable).second)
    return;
  for (const Expression &parameter : search.function->parameters)
    if (parameter.variable == name.variable)
      add(search.found, name, spans);
  forEachStatement(search.function->body, [&](const Statement &statement) {
    if (statement.kind == Statement::Foreach &&
        statement.expressions.front().variable == name.variable)
      trace(search, statement.expressions.back(), spans);
  });
  forEachPart(search.function->body, [&](const Expression &part) {
    if (part.kind == Expression::Assignment &&
        is_contained(map_range(drop_end(part.operands),
                               std::mem_fn(&Expression::variable)),
                     name.variable))
      trace(search, part.operands.back(), spans);
  });
  search.followed.erase(name.variable);
}

void StockFinder::trace(Search &search, const Expression &names,
                        ArrayRef<Span> spans) {
  if (names.type == Type::Number)
    return;
  if (search.isFixed(names))
    return add(search.found, names, spans);
  if (names.kind == Expression::Name)
    return traceVariable(search, names, spans);
  SmallVector<Span> inner(spans);
  if (std::optional<Span> span =
          names.primitive ? symbolizeSpan(names.name) : std::nullopt)
    inner.insert(inner.begin(), *span);
  for (const Expression &operand : names.operands)
    trace(search, operand, inner);
  if (!names.callee || !search.followed.insert(names.callee).second)
    return;
  // A function that gives a name may have it from its own text.
  forEachPart(names.callee->body, [&](const Expression &part) {
    bool isOwn = part.kind == Expression::Name && !part.variable->isShared;
    if (!isOwn && (part.callee || part.operands.empty()))
      trace(search,
            part.callee ? Expression{.kind = Expression::Call,
                                     .type = part.type,
                                     .callee = part.callee}
                        : part,
            spans);
  });
  search.followed.erase(names.callee);
}

void StockFinder::visitCall(Search &search, const Expression &call) {
  if (!call.primitive && !call.callee)
    return;
  bool isOwn = call.callee && !call.callee->isInLibrary;
  for (auto [index, argument] : enumerate(call.operands))
    if ((call.primitive && call.primitive->access == Access::Prices) ||
        (!isOwn && usage.takesSeries(call, index) && isStock(argument, usage)))
      trace(search, argument, {});
  if (!call.callee)
    return;
  Sources sources = summarise(*call.callee);
  // Round a cycle of calls, a name that is worked out from parameters would be
  // another each time. There all that it is made from count, which are finite.
  auto isSameEachTime = [isFixed = search.isFixed](const Expression &names) {
    bool usesParameter = false;
    forEachPart(names, [&](const Expression &part) {
      usesParameter |= &part != &names && part.kind == Expression::Name &&
                       !part.variable->isShared;
    });
    return !usesParameter && isFixed(names);
  };
  bool isCycle = !sources.empty() && search.function &&
                 leadsTo(*call.callee, *search.function);
  SaveAndRestore<IsFixed> strict(
      search.isFixed, isCycle ? IsFixed(isSameEachTime) : search.isFixed);
  for (const auto &[key, source] : sources)
    trace(search, substitute(source.names, call), source.spans);
}

bool StockFinder::leadsTo(const Function &caller, const Function &callee) {
  if (settled.contains(&caller))
    return false;
  SetVector<const Function *> &found = reached[&caller];
  if (found.insert(&caller))
    for (size_t next = 0; next < found.size(); ++next)
      forEachPart(found[next]->body, [&](const Expression &part) {
        if (part.callee)
          found.insert(part.callee);
      });
  return found.contains(&callee);
}

const StockFinder::Sources &StockFinder::summarise(const Function &function) {
  if (settled.contains(&function) || !visited.insert(&function).second)
    return summaries[&function];
  auto isFixed = [&](const Expression &names) {
    bool isFree = !usage.get(names).readsMarket;
    forEachPart(names, [&](const Expression &part) {
      isFree &= part.kind != Expression::Name || part.variable->isShared ||
                !usage.isAssigned(*part.variable);
      isFree &= !part.callee ||
                part.operands.size() == part.callee->parameters.size();
    });
    return isFree;
  };
  Search search{&function, isFixed, summaries[&function]};
  forEachPart(function.body,
              [&](const Expression &part) { visitCall(search, part); });
  hasGrown |= search.found.size() > summaries[&function].size();
  return summaries[&function] = std::move(search.found);
}

std::vector<StockSource> StockFinder::find(const Expression &expression,
                                           IsFixed isFixed) {
  auto isWhole = [&](const Expression &names) {
    return (!names.callee ||
            names.operands.size() == names.callee->parameters.size()) &&
           isFixed(names);
  };
  Search search{nullptr, isWhole};
  // Each round follows the calls that lead back to themselves once more.
  do {
    hasGrown = false;
    visited.clear();
    forEachPart(expression,
                [&](const Expression &part) { visitCall(search, part); });
  } while (hasGrown);
  settled.insert_range(visited);
  auto sources = make_second_range(search.found);
  return {sources.begin(), sources.end()};
}

} // namespace bourse::stl
