#include "Usage.h"
#include "Primitives.h"

namespace bourse::stl {

using namespace llvm;

static std::string describeFault(StringRef name, Access access) {
  name.consume_front("_");
  if (access == Access::Account)
    return ("uses the account ('" + name +
            "'), which has no history; put that value in a variable first, to "
            "use it as it is now")
        .str();
  if (access == Access::Orders)
    return ("gives an order ('" + name + "'); give orders outside it").str();
  return access == Access::Clock ? "moves the clock; call next() outside it"
                                 : "";
}

/// Adds what `part` does itself, apart from its operands.
void UsageAnalysis::add(Usage &usage, const Expression &part) const {
  auto blame = [&](const Twine &fault) {
    if (usage.fault.empty())
      usage.fault = fault.str();
  };
  if (part.kind == Expression::Name && part.variable->isShared)
    usage.shared.insert(part.variable);
  if (part.primitive) {
    Access access = part.primitive->access;
    usage.readsMarket |= access == Access::Prices || access == Access::Calendar;
    usage.givesOrders |= access == Access::Orders;
    usage.movesClock |= access == Access::Clock;
    blame(describeFault(part.name, access));
  } else if (part.callee) {
    const Usage &inner = get(*part.callee);
    usage.readsMarket |= inner.readsMarket;
    usage.givesOrders |= inner.givesOrders;
    usage.movesClock |= inner.movesClock;
    usage.shared.insert_range(inner.shared);
    if (!inner.fault.empty() && usage.fault.empty())
      blame(part.callee->isInLibrary ||
                    StringRef(inner.fault).starts_with("calls")
                ? inner.fault
                : "calls '" + part.name.str() + "', which " + inner.fault);
  }
  if (part.primitive || part.callee)
    for (auto [index, argument] : enumerate(part.operands))
      usage.readsMarket |= argument.type != Type::Number &&
                           takesSeries(part, index) &&
                           (part.primitive || part.callee->isInLibrary);
}

Usage UsageAnalysis::get(const Expression &expression) const {
  Usage usage;
  forEachTarget(expression, [&](const Expression &target) {
    usage.fault =
        ("assigns '" + target.name + "'; do that in a statement of its own")
            .str();
  });
  forEachPart(expression, [&](const Expression &part) { add(usage, part); });
  return usage;
}

Usage UsageAnalysis::get(const Statement &statement) const {
  Usage usage;
  forEachTarget(statement, [&](const Expression &target) {
    if (target.variable->isShared)
      usage.fault = ("assigns '" + target.name +
                     "', a variable of the top level; give the function's "
                     "variable another name")
                        .str();
  });
  forEachStatement(statement, [&](const Statement &inner) {
    usage.movesClock |= inner.kind == Statement::Wait;
    if (inner.kind == Statement::Print)
      usage.fault = "prints; print outside it";
    else if (inner.kind == Statement::Wait)
      usage.fault = "moves the clock; wait outside it";
  });
  forEachPart(statement, [&](const Expression &part) { add(usage, part); });
  return usage;
}

bool UsageAnalysis::takesSeries(const Expression &call, size_t index) const {
  if (call.primitive || call.callee->isInLibrary)
    return isSeriesName(getParameterName(call, index));
  return seriesParameters.contains(call.callee->parameters[index].variable);
}

bool UsageAnalysis::takesSeries(const Function &function) const {
  return any_of(function.parameters, [&](const Expression &name) {
    return seriesParameters.contains(name.variable);
  });
}

bool isCrossing(const Expression &call) {
  return call.callee && call.callee->isInLibrary &&
         call.name.starts_with("cross");
}

bool UsageAnalysis::takesLevel(const Expression &call, size_t index) const {
  if (call.primitive || call.callee->isInLibrary)
    return isCrossing(call);
  return !historyParameters.contains(call.callee->parameters[index].variable);
}

bool UsageAnalysis::readsPrices(const Expression &part) const {
  Usage own;
  add(own, part);
  return own.readsMarket &&
         !(part.primitive && part.primitive->access == Access::Calendar);
}

/// Gives whether it found a new one. A parameter that is assigned is an
/// ordinary variable.
bool UsageAnalysis::findSeriesParameters(const Function &function) {
  bool isNew = false, isLevel = false;
  auto mark = [&](const Expression &part) {
    if (part.kind == Expression::Name && part.type == Type::Number &&
        !isAssigned(*part.variable) &&
        is_contained(
            map_range(function.parameters, std::mem_fn(&Expression::variable)),
            part.variable)) {
      isNew |= seriesParameters.insert(part.variable).second;
      isNew |= !isLevel && historyParameters.insert(part.variable).second;
    }
  };
  forEachPart(function.body, [&](const Expression &call) {
    for (auto [index, argument] : enumerate(call.operands))
      if ((call.primitive || call.callee) && argument.type == Type::Number &&
          takesSeries(call, index)) {
        isLevel = takesLevel(call, index) && !get(argument).readsMarket;
        forEachPart(argument, mark);
      }
  });
  return isNew;
}

void UsageAnalysis::findSnapshots(const Program &program) {
  DenseMap<const Variable *, SmallVector<const Variable *, 1>> dependents;
  SetVector<const Variable *> found;
  auto visit = [&](const Expression &assignment) {
    if (assignment.kind != Expression::Assignment)
      return;
    for (const Expression &target : drop_end(assignment.operands))
      forEachPart(assignment.operands.back(), [&](const Expression &part) {
        if (readsPrices(part))
          found.insert(target.variable);
        else if (part.kind == Expression::Name)
          dependents[part.variable].push_back(target.variable);
      });
  };
  forEachPart(program.main, visit);
  for (const Function &function : program.functions)
    forEachPart(function.body, visit);
  for (size_t next = 0; next < found.size(); ++next)
    found.insert_range(dependents.lookup(found[next]));
  snapshots.insert_range(found);
}

const Expression *
UsageAnalysis::findSnapshot(const Expression &expression) const {
  const Expression *first = nullptr;
  forEachPart(expression, [&](const Expression &part) {
    if (!first && part.kind == Expression::Name && part.type == Type::Number &&
        snapshots.contains(part.variable))
      first = &part;
  });
  return first;
}

UsageAnalysis::UsageAnalysis(const Program &program, const Program &library) {
  DenseMap<const Function *, SetVector<const Function *>> callers;
  SetVector<const Function *> pending;
  auto noteAssigned = [&](const Expression &target) {
    assigned.insert(target.variable);
  };
  forEachTarget(program.main, noteAssigned);
  for (const Function &function :
       concat<const Function>(program.functions, library.functions)) {
    functions[&function];
    pending.insert(&function);
    forEachTarget(function.body, noteAssigned);
    forEachPart(function.body, [&](const Expression &part) {
      if (part.callee)
        callers[part.callee].insert(&function);
    });
  }
  while (!pending.empty()) {
    const Function *function = pending.pop_back_val();
    Usage usage = get(function->body);
    Usage &known = functions[function];
    bool hasGrown = !function->isInLibrary && findSeriesParameters(*function);
    if (usage.readsMarket != known.readsMarket ||
        usage.givesOrders != known.givesOrders ||
        usage.movesClock != known.movesClock ||
        usage.shared.size() != known.shared.size() ||
        usage.fault.empty() != known.fault.empty()) {
      known = std::move(usage);
      hasGrown = true;
    }
    if (hasGrown)
      pending.insert_range(callers[function]);
  }
  findSnapshots(program);
}

bool isStock(const Expression &argument, const UsageAnalysis &usage) {
  return argument.type == Type::String ||
         (argument.type == Type::Element && !usage.get(argument).readsMarket);
}

} // namespace bourse::stl
