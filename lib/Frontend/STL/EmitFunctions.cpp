// The emitter's part for the program, its functions and those of the library.

#include "Emitter.h"
#include "Tidy.h"

#include "llvm/Support/SaveAndRestore.h"

using mlir::Value;
namespace func = mlir::func;

namespace bourse::stl {

Emitter::Emitter(mlir::ModuleOp module, const Source *source, bool debugInfo)
    : module(module), source(source), debugInfo(debugInfo),
      builder(module.getLoc(), module.getContext()) {
  for (auto symbol : module.getOps<mlir::SymbolOpInterface>())
    symbols.insert(symbol.getName());
}

static bool isTruth(const Expression &value) {
  return value.kind == Expression::Not ||
         (value.kind == Expression::Number && value.number == 1) ||
         (value.kind == Expression::Chain &&
          value.links.front().op <= Operator::GreaterEqual);
}

mlir::Type Emitter::getResultType(const Function &function) {
  if (!function.isInLibrary || !containsReturn(function.body))
    return getType(function.result);
  bool givesTruth = true;
  forEachStatement(function.body, [&](const Statement &statement) {
    givesTruth &= statement.kind != Statement::Return ||
                  llvm::all_of(statement.expressions, isTruth);
  });
  return givesTruth ? builder.getI1Type() : getType(function.result);
}

mlir::FunctionType Emitter::getType(const Function &function) {
  if (function.isFinally)
    return builder.getFunctionType({}, {});
  auto inputs =
      llvm::map_to_vector(function.parameters, [&](const Expression &name) {
        return getType(name.variable->getType());
      });
  return builder.getFunctionType(inputs, getResultType(function));
}

func::FuncOp Emitter::declare(const Function &function) {
  func::FuncOp &op = functions[&function];
  if (op)
    return op;
  std::string symbol = function.name.str();
  if (symbol == entryFunctionName)
    symbol += ".own";
  for (int count = 1; !symbols.insert(symbol).second; ++count)
    symbol = function.name.str() + "." + std::to_string(count);
  // An error without a place gets that of the call that looks back.
  op = func::FuncOp::create(function.isInLibrary
                                ? builder.getUnknownLoc()
                                : source->locate(function.offset),
                            symbol, getType(function));
  if (function.isFinally)
    op->setAttr(finallyAttrName, builder.getUnitAttr());
  else
    op.setPrivate();
  if (function.isInLibrary)
    op->setAttr(libraryAttrName, builder.getStringAttr(function.name));
  module.push_back(op);
  return op;
}

/// A parameter can be a series only if it is never assigned, and if the library
/// says so or the function passes it on.
static llvm::DenseSet<const Variable *>
findOpenParameters(const Function &function) {
  llvm::DenseSet<const Variable *> passed, open;
  forEachPart(function.body, [&](const Expression &call) {
    for (auto [index, argument] : llvm::enumerate(call.operands))
      if (mayTakeSeries(call, index))
        forEachPart(argument, [&](const Expression &part) {
          passed.insert(part.variable);
        });
  });
  for (const Expression &name : function.parameters)
    if (function.isInLibrary ? name.takes != Takes::Value
                             : name.variable->getType() == Type::Number &&
                                   passed.contains(name.variable))
      open.insert(name.variable);
  forEachTarget(function.body,
                [&](const Expression &target) { open.erase(target.variable); });
  return open;
}

void Emitter::define(const Function &function, func::FuncOp op) {
  Frame inner{&function, findOpenParameters(function)};
  llvm::SaveAndRestore current(frame, &inner);
  builder.setInsertionPointToStart(op.addEntryBlock());
  // Taking the arguments has no line, so that a debugger stops after it.
  builder.setLoc(builder.getUnknownLoc());
  builder.isolate([&] {
    for (auto [name, argument] :
         llvm::zip_equal(function.parameters, op.getArguments())) {
      argument.setLoc(mlir::NameLoc::get(
          builder.getStringAttr(name.name.drop_front()), argument.getLoc()));
      if (name.takes != Takes::Value)
        op.setArgAttr(argument.getArgNumber(), takesAttrName,
                      builder.getStringAttr(
                          name.takes == Takes::Level ? "level" : "series"));
      write(*name.variable, argument);
    }
    showSharedToDebugger();
    moveTo(function.offset);
    emit(function.body);
    if (function.isFinally)
      func::ReturnOp::create(builder);
    else
      func::ReturnOp::create(
          builder, builder.read(&inner.result, getResultType(function)));
  });
  tidy(op);
}

Value Emitter::callFunction(const Function &function,
                            mlir::ValueRange arguments) {
  if (!function.isInLibrary)
    EnterOp::create(builder);
  auto op = func::CallOp::create(builder, declare(function), arguments);
  giveName(op, function.name);
  if (!function.isInLibrary)
    showSharedToDebugger();
  return op.getResult(0);
}

void Emitter::emit(const Program &program) {
  if (!program.parameterNames.empty())
    module->setAttr(
        parametersAttrName,
        builder.getStrArrayAttr(program.parameterNames.getArrayRef()));
  module->setAttr(givesOrdersAttrName, builder.getUnitAttr());
  builder.setInsertionPointToStart(module.getBody());
  for (const Variable &variable : program.variables)
    if (variable.isShared) {
      allShared.insert(&variable);
      GlobalOp::create(builder, variable.name, getType(variable.getType()));
    }
  for (const Function &function : program.functions)
    declare(function);
  for (const Function &function : program.functions)
    define(function, declare(function));
  moveTo(program.main.bodies.empty() ? 0 : program.main.bodies.front().offset);
  func::FuncOp main = startFunction(builder, module, entryFunctionName);
  builder.isolate([&] { emit(program.main); });
  func::ReturnOp::create(builder);
  tidy(main);
  main->moveBefore(module.getBody(), module.getBody()->end());
}

bool Emitter::adopt(func::FuncOp declaration, const Program &library) {
  for (const Function &function : library.functions)
    if (declaration->getAttrOfType<mlir::StringAttr>(libraryAttrName) ==
            function.name &&
        declaration.getFunctionType() == getType(function) &&
        functions.insert({&function, declaration}).second) {
      declaration->setLoc(builder.getUnknownLoc());
      return true;
    }
  return false;
}

size_t Emitter::defineLibraryFunctions() {
  // A definition may declare more.
  for (size_t next = 0; next < functions.size(); ++next) {
    auto [function, op] = functions.begin()[static_cast<ptrdiff_t>(next)];
    define(*function, op);
  }
  return functions.size();
}

} // namespace bourse::stl
