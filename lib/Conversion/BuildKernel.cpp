#include "BuildKernel.h"

#include "Kernel.h"
#include "Stages.h"

#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace bourse;

static OperandRange getSettings(Operation &op) {
  if (auto recurrence = dyn_cast<StreamRecurrenceOp>(op))
    return recurrence.getSettings();
  return op.getOperands().take_back(isa<StreamWindowOp, StreamFoldOp>(op));
}

/// The values that are needed at earlier bars: of a `deviation`, only the
/// first.
static SmallVector<Value> getRemembered(Operation &op) {
  if (auto window = dyn_cast<StreamWindowOp>(op))
    return window.getValues().drop_back(window.getKind() == Window::Deviation);
  auto fold = dyn_cast<StreamFoldOp>(op);
  return fold ? fold.getRemembered() : SmallVector<Value>();
}

Launch::Launch(StreamOp stream) {
  auto add = [&](SmallVector<Value> &group, const void *key, Value argument) {
    places.try_emplace(key, &group, group.size());
    group.push_back(
        stream.getInputs()[cast<BlockArgument>(argument).getArgNumber()]);
  };
  for (auto [input, argument] :
       llvm::zip(stream.getInputs(), stream.getBody()->getArguments()))
    add(input.getType().isF64() ? numbers : series,
        argument.getAsOpaquePointer(), argument);
  if (!stream.getKept().empty())
    lookback = Lookback::AllBars;
  for (Operation &op : *stream.getBody()) {
    auto window = dyn_cast<StreamWindowOp>(op);
    auto recurrence = dyn_cast<StreamRecurrenceOp>(op);
    for (Value setting : getSettings(op))
      add(window && window.getKind() == Window::Ago ? distances
          : recurrence && recurrence.getKind() == Recurrence::Parabolic
              ? rates
              : windows,
          &op, setting);
    barWords.resize(windows.size(),
                    static_cast<int32_t>(getRemembered(op).size()));
    if (recurrence)
      lookback = recurrence.getKind() == Recurrence::Since &&
                         stream.getKept().empty() && !op.getPrevNode() &&
                         op.getNextNode()->getOperands() == op.getResults() &&
                         isa<StreamYieldOp>(op.getNextNode())
                     ? Lookback::LastEvent
                     : Lookback::AllBars;
  }
}

size_t Launch::find(const void *key) const {
  auto [group, index] = places.at(key);
  for (const SmallVector<Value> *each :
       {&series, &numbers, &rates, &distances}) {
    if (each == group)
      break;
    index += each->size();
  }
  return index;
}

/// It takes the scratch and the output, and then a `WindowTask`, with an index
/// for each row. Across stocks, two of the stream's series follow.
static func::FuncOp getWindowFunction(Window kind, size_t values,
                                      Kernel::Layout layout, TypeRange types,
                                      SymbolTable &symbols) {
  static constexpr StringLiteral suffixes[] = {"", ".wide", ".across"};
  std::string name =
      ("stream.window." + stringifyWindow(kind) + suffixes[layout]).str();
  if (auto known = symbols.lookup<func::FuncOp>(name))
    return known;
  Builder builder(types.front().getContext());
  auto function = func::FuncOp::create(builder.getUnknownLoc(), name,
                                       builder.getFunctionType(types, {}));
  function.setPrivate();
  function.setNoInline(true);
  symbols.insert(function);
  Kernel kernel(function, layout);
  auto get = [&](unsigned index) {
    return kernel.wrap(function.getArgument(2 + index));
  };
  Value scratch = function.getArgument(0);
  WindowTask task{{},
                  {function.getArgument(1), get(0)},
                  {scratch, get(1)},
                  get(2),
                  get(3),
                  get(4),
                  get(5)};
  for (unsigned index = 0; index < values; ++index)
    task.values.push_back({scratch, get(6 + index)});
  // The blocks that runs share lie one after another.
  for (Value series : function.getArguments().drop_front(8 + values))
    task.ahead.push_back({series, task.count});
  buildWindow(kernel, kind, task);
  return function;
}

namespace {
class KernelBuilder {
public:
  KernelBuilder(func::FuncOp function, StreamOp stream, const Launch &launch,
                SymbolTable &symbols)
      : function(function), stream(stream), launch(launch), symbols(symbols),
        stages(stream),
        kernel(function, stream.getAcross() ? Kernel::EightStocks
                         : stream.getWide() ? Kernel::EightBars
                                            : Kernel::OneBar) {}

  KernelNeeds build();

private:
  /// The first arguments of a kernel.
  enum Header : uint8_t {
    State,
    Scratch,
    Output,
    First,
    Count,
    Lead,
    Stride,
    HeaderSize
  };

  Number get(Header argument) {
    return kernel.wrap(function.getArgument(argument));
  }
  Value getArgument(const void *key, size_t later = 0) {
    return function.getArgument(HeaderSize + launch.find(key) + later);
  }
  auto getOps(int stage) {
    return llvm::make_filter_range(
        stream.getBody()->without_terminator(), [this, stage](Operation &op) {
          return stages.get(op.getResult(0)) == stage;
        });
  }
  Value getResult() { return stream.getBody()->back().getOperand(0); }

  Row addRow();
  /// Gives `value` a row, if it needs one. It must come before its loop.
  void makeRoom(Value value);
  Number read(Value value, Number at, bool inLanes);
  void write(Value value, Number at);
  /// A row in the scratch, with the lead before it free.
  Row getOwnRow(Value value);
  void copy(Operation &op, Number at, bool inLanes);

  void buildLanes(int stage);
  /// Puts the earlier bars of a window or a fold before its values' own rows,
  /// and gives their number.
  Number recall(Operation &op);
  void buildWindow(StreamWindowOp window);
  void buildFold(StreamFoldOp fold);
  void buildSerial(int stage);

  func::FuncOp function;
  StreamOp stream;
  const Launch &launch;
  SymbolTable &symbols;
  const Stages stages;
  Kernel kernel;
  KernelNeeds needs;
  /// What is the same at all bars, and what the current loop has.
  IRMapping uniforms, current;
  DenseMap<Value, Row> rows, ownRows;
  /// Where the next window's bars stand in the state.
  Number nextHistory{};
  Number firstBars{};
};
} // namespace

Row KernelBuilder::addRow() {
  return {get(Scratch).value, get(Stride) * needs.rows++ + get(Lead)};
}

void KernelBuilder::makeRoom(Value value) {
  if (stages.isNeededLater(value))
    rows[value] = ownRows[value] = addRow();
  else if (value == getResult())
    rows[value] = {get(Output).value, kernel.getIndex(0)};
}

Number KernelBuilder::read(Value value, Number at, bool inLanes) {
  if (current.contains(value))
    return kernel.wrap(current.lookup(value));
  if (uniforms.contains(value)) {
    Number scalar = kernel.wrap(uniforms.lookup(value));
    return inLanes ? kernel.spread(scalar) : kernel.spreadOverStocks(scalar);
  }
  Number stored = inLanes ? kernel.load(rows.at(value), at)
                          : kernel.loadOne(rows.at(value), at);
  return value.getType().isF64() ? stored : stored.isTrue();
}

void KernelBuilder::write(Value value, Number at) {
  if (!rows.contains(value))
    return;
  Number number = kernel.wrap(current.lookup(value));
  if (!value.getType().isF64())
    number = number.build<arith::UIToFPOp>(
        number.getTypeWith(kernel.builder.getF64Type()), number.value);
  kernel.store(rows.at(value), at, number);
}

Row KernelBuilder::getOwnRow(Value value) {
  if (!ownRows.contains(value)) {
    Row row = ownRows[value] = addRow();
    kernel.forLanes(get(Count), [&](Number at) {
      kernel.store(row, at, read(value, at, true));
    });
  }
  return ownRows.at(value);
}

void KernelBuilder::copy(Operation &op, Number at, bool inLanes) {
  for (Value operand : op.getOperands())
    current.map(operand, read(operand, at, inLanes).value);
  Operation *clone = kernel.builder.clone(op, current);
  clone->setLoc(function.getLoc());
  for (auto [result, original] :
       llvm::zip(clone->getResults(), op.getResults())) {
    result.setType(
        kernel.wrap(clone->getOperand(0)).getTypeWith(result.getType()));
    write(original, at);
  }
}

void KernelBuilder::buildLanes(int stage) {
  if (getOps(stage).empty())
    return;
  kernel.forLanes(get(Count), [&](Number at) {
    for (Operation &op : getOps(stage))
      copy(op, at, /*inLanes=*/true);
  });
}

Number KernelBuilder::recall(Operation &op) {
  Number bars = kernel.toIndex(kernel.wrap(getArgument(&op)));
  for (Value value : getRemembered(op)) {
    Row row = getOwnRow(value) - bars, history{get(State).value, nextHistory};
    kernel.copy(history, row, bars);
    kernel.copy(row + get(Count), history, bars);
    nextHistory = nextHistory + bars;
  }
  return bars;
}

void KernelBuilder::buildFold(StreamFoldOp fold) {
  FoldTask task{.bars = recall(*fold), .count = get(Count), .out = addRow()};
  SmallVector<Value> remembered = fold.getRemembered();
  for (auto [value, argument] :
       llvm::zip(fold->getOperands(), fold.getBody()->getArguments())) {
    if (uniforms.contains(value))
      task.uniforms[argument] = uniforms.lookup(value);
    if (!uniforms.contains(value) || llvm::is_contained(remembered, value))
      task.rows[argument] = getOwnRow(value);
  }
  rows[fold] = ownRows[fold] = task.out;
  bourse::buildFold(kernel, fold, task);
}

void KernelBuilder::buildWindow(StreamWindowOp window) {
  Number bars = recall(*window);
  if (window.getKind() == Window::Ago) {
    rows[window] = getOwnRow(window.getValues()[0]) - bars;
    return;
  }
  makeRoom(window);
  if (!rows.contains(window))
    return;
  Row out = rows.at(window);
  SmallVector<Value> arguments = {get(Scratch).value, out.memory,
                                  out.origin.value,   kernel.getIndex(0).value,
                                  get(Stride).value,  get(Count).value,
                                  bars.value,         firstBars.value};
  for (Value value : window.getValues())
    arguments.push_back(getOwnRow(value).origin.value);
  if (stream.getAcross())
    for (size_t series : {size_t{0}, launch.series.size() - 1})
      arguments.push_back(launch.series.empty()
                              ? get(Scratch).value
                              : function.getArgument(HeaderSize + series));
  func::CallOp::create(
      kernel.builder,
      getWindowFunction(window.getKind(), window.getValues().size(),
                        kernel.layout, ValueRange(arguments).getTypes(),
                        symbols),
      arguments);
}

void KernelBuilder::buildSerial(int stage) {
  SmallVector<std::pair<Value, Value>> kept;
  for (auto [argument, next] :
       llvm::zip(stream.getKept(),
                 cast<StreamYieldOp>(stream.getBody()->back()).getKept()))
    if (stages.get(argument) == stage) {
      kept.emplace_back(argument, next);
      makeRoom(argument);
    }
  if (kept.empty() && getOps(stage).empty())
    return;
  SerialLoop loop(kernel, get(State).value, needs.stateWords);
  Number at = loop.getBar();
  for (auto [argument, next] : kept) {
    current.map(argument, loop.addState().value);
    write(argument, at);
  }
  for (Operation &op : getOps(stage)) {
    if (stages.isCarried(op)) {
      current.map(op.getResult(0),
                  loop.delay(read(op.getOperand(0), at, false)).value);
      write(op.getResult(0), at);
      continue;
    }
    auto recurrence = dyn_cast<StreamRecurrenceOp>(op);
    if (!recurrence) {
      copy(op, at, /*inLanes=*/false);
      continue;
    }
    Numbers values, settings;
    for (Value value : recurrence.getValues())
      values.push_back(read(value, at, false));
    for (size_t index = 0; index < recurrence.getSettings().size(); ++index)
      settings.push_back(
          kernel.spreadOverStocks(kernel.wrap(getArgument(&op, index))));
    current.map(
        Value(recurrence),
        buildRecurrence(loop, recurrence.getKind(), values, settings).value);
    write(recurrence, at);
  }
  for (auto [argument, next] : kept)
    loop.update(read(argument, at, false), read(next, at, false));
  loop.finish(get(Count));
}

KernelNeeds KernelBuilder::build() {
  for (auto window : stream.getOps<StreamWindowOp>())
    if (window.getKind() != Window::Ago)
      needs.rows = std::max(needs.rows, countWorkRows(window.getKind()));
  // Across stocks, the caller leaves them in the first word of the state.
  firstBars = stream.getAcross()
                  ? kernel.load({get(State).value, kernel.getIndex(0)},
                                kernel.getIndex(needs.stateWords++))
                  : kernel.toFloat(get(First));
  nextHistory = kernel.getIndex(0);
  auto fixedWords = nextHistory.value.getDefiningOp<arith::ConstantOp>();
  for (Value argument :
       stream.getBody()->getArguments().take_front(stream.getInputs().size()))
    if (Value input = getArgument(argument.getAsOpaquePointer());
        input.getType().isF64())
      uniforms.map(argument, input);
    else
      rows[argument] = {input, kernel.getIndex(0)};
  for (Operation &op : getOps(Stages::uniform))
    kernel.builder.clone(op, uniforms)->setLoc(function.getLoc());

  for (int stage = 0; stage < stages.count; ++stage) {
    for (Operation &op : getOps(stage))
      if (auto fold = dyn_cast<StreamFoldOp>(op))
        buildFold(fold);
      else if (Stages::getKind(stage) == Stages::Windows)
        buildWindow(cast<StreamWindowOp>(op));
      else
        llvm::for_each(op.getResults(),
                       [&](Value result) { makeRoom(result); });
    if (Stages::getKind(stage) == Stages::Lanes)
      buildLanes(stage);
    else if (Stages::getKind(stage) == Stages::Serial)
      buildSerial(stage);
    current.clear();
  }
  if (Row out{get(Output).value, kernel.getIndex(0)};
      rows.lookup(getResult()).memory != out.memory)
    kernel.forLanes(get(Count), [&](Number at) {
      kernel.store(out, at, read(getResult(), at, true));
    });
  fixedWords.setValueAttr(kernel.builder.getIndexAttr(needs.stateWords));
  return needs;
}

KernelNeeds bourse::buildKernel(func::FuncOp function, StreamOp stream,
                                const Launch &launch, SymbolTable &symbols) {
  return KernelBuilder(function, stream, launch, symbols).build();
}
