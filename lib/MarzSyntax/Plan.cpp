#include "bourse/MarzSyntax/Plan.h"

#include <ranges>

namespace bourse::syntax {

bool Body::isEntry(int32_t index) const {
  const Instruction &instruction = instructions[index];
  return instruction.statement && instruction.fault.empty() &&
         instruction.statement->kind < Statement::Close &&
         (instruction.isClosed || !instruction.statement->hasBody());
}

/// Extends a declaration whose value stands in a straight line over the blanks
/// and semicolons after it, and past the edge if they reach that.
static void addPadding(const Grid &grid, Instruction &instruction) {
  const Statement &statement = *instruction.statement;
  int64_t length = statement.length - statement.headLength;
  if (statement.meetsDeadEnd || statement.declared.type.isReference)
    return;
  auto isPlain = [&](Position at) {
    return grid.getBounds().contains(at) && !isArrow(grid[at]);
  };
  for (int64_t i = 0; i < length; ++i)
    if (!isPlain(statement.valueStart.advanced(i)))
      return;
  for (Position at; isPlain(at = instruction.after.advanced(1)) &&
                    (grid[at] == ' ' || grid[at] == ';');
       ++length)
    instruction.after = at;
  if (!grid.getBounds().contains(instruction.after.advanced(1))) {
    instruction.after = getHorizon(instruction.after);
    length = maxGridCells;
  }
  instruction.room = static_cast<int32_t>(length);
  instruction.text.push_back(Area::between(statement.end, instruction.after));
}

/// What a write of the declaration's value would put, if that is plain to see.
static std::optional<std::string> spellSimply(const Statement &statement) {
  const Expression &value = statement.value;
  const Type &type = statement.declared.type;
  if (value.kind == Expression::Number && type.admitsNumbers())
    if (std::optional<int64_t> integer = value.numeral->getInteger();
        integer && *integer < int64_t{1} << 62)
      return std::to_string(*integer);
  if (value.kind == Expression::Boolean && type.admits(Type::Boolean))
    return value.integer ? "true" : "false";
  if (value.kind == Expression::Void && type.admits(Type::Void))
    return "";
  if (value.kind == Expression::String && type.admits(Type::String) &&
      value.name.text.empty())
    return "\"\"";
  if (value.kind == Expression::Array && type.admits(Type::Array) &&
      value.operands.empty())
    return "[]";
  return std::nullopt;
}

static bool isAsWritten(const Grid &grid, const Statement &statement) {
  std::optional<std::string> text = spellSimply(statement);
  int64_t offset = 0;
  return text && std::ranges::all_of(*text + ';', [&](char32_t cell) {
           return grid[statement.valueStart.advanced(offset++)] == cell;
         });
}

/// Only a string or a name can bring an arrow, a quote or a brace, and in
/// endless room nothing is covered.
static bool isSealed(const Instruction &instruction) {
  const Statement *statement = instruction.statement.get();
  if (!statement || statement->endsPath() || !instruction.fault.empty())
    return false;
  if (statement->hasBody())
    return instruction.body && instruction.body->isSealed;
  const Type &type = statement->declared.type;
  return statement->kind != Statement::Declare || type.isReference ||
         (instruction.isAsWritten && instruction.room == maxGridCells &&
          !type.mentions(Type::String) && !type.mentions(Type::Function));
}

/// Cuts each room short of the first cell that something else reads.
static void limitRooms(const Grid &grid, Body &body) {
  for (int32_t index : body.declarations) {
    Instruction &instruction = body.instructions[index];
    if (instruction.room == 0)
      continue;
    const Statement &statement = *instruction.statement;
    Footprint head;
    addFootprint(head, grid, statement.start.advanced(-1),
                 statement.headLength);
    auto getArea = [&](int32_t cells) {
      return Area::between(statement.valueStart,
                           statement.valueStart.advanced(cells - 1));
    };
    auto isPrivate = [&](int32_t cells) {
      Area area = getArea(cells);
      bool isShared = std::ranges::any_of(
          head, [&](const Area &run) { return run.overlaps(area); });
      body.cells.find(area, [&](int32_t guard) {
        isShared |= guard != Body::getExitGuard(index);
      });
      return !isShared;
    };
    if (!isPrivate(instruction.room))
      instruction.room =
          *std::ranges::partition_point(
              std::views::iota(1, instruction.room + 1), isPrivate) -
          1;
    if (instruction.room < statement.length - statement.headLength) {
      instruction.room = 0;
      continue;
    }
    body.rooms.add({getArea(instruction.room)}, index);
    instruction.isAsWritten = isAsWritten(grid, statement);
  }
}

/// Turns each header's `target` from its `}` into where a false condition goes,
/// and gives each `}` its own.
static void linkBlocks(Body &body) {
  std::vector<Instruction> &instructions = body.instructions;
  auto count = static_cast<int32_t>(instructions.size());
  // What follows a block must be known, since it could be an `else`.
  auto isKnown = [&](int32_t index) {
    const Instruction &instruction = instructions[index];
    return instruction.statement
               ? instruction.statement->kind < Statement::DeadEnd &&
                     instruction.fault.empty()
               : instruction.target != noInstruction;
  };
  // From the back, so that the rest of an else-chain is linked already.
  std::vector<int32_t> chainEnds(count, noInstruction);
  for (int32_t close = count - 2; close >= 0; --close) {
    Instruction &instruction = instructions[close];
    if (instruction.statement->kind != Statement::Close ||
        instruction.enclosing == noInstruction)
      continue;
    int32_t header = instruction.enclosing, next = close + 1;
    Statement::Kind kind = instructions[header].statement->kind;
    bool mayChain = kind == Statement::If || kind == Statement::ElseIf;
    if (!mayChain || isKnown(next)) {
      instructions[header].target = next;
      body.reliances.push_back({Body::getExitGuard(header), header + 1, next});
      bool chains = mayChain && instructions[next].statement &&
                    instructions[next].statement->isElse();
      chainEnds[header] = chains ? chainEnds[next] : next;
    }
    instruction.target = kind == Statement::While ? header : chainEnds[header];
    if (instruction.target != noInstruction)
      body.reliances.push_back({Body::getEntryGuard(close),
                                std::min(instruction.target, next),
                                instruction.target});
  }
}

const Body &Plan::addBody(const Grid &grid, Position from,
                          const Statement *header, const Body *outer, int depth,
                          bool hasEnd) {
  Body &body = bodies.emplace_back(grid.getBounds());
  body.index = static_cast<int32_t>(bodies.size() - 1);
  body.outer = outer;
  body.header = header;
  std::vector<int32_t> open;
  bool mayChain = false;
  for (bool goesOn = true; goesOn; from = body.instructions.back().after) {
    auto index = static_cast<int32_t>(body.instructions.size());
    Instruction &instruction =
        body.instructions.emplace_back(Instruction{nullptr, from, from});
    instruction.enclosing = open.empty() ? noInstruction : open.back();
    Gap gap = readGap(grid, from);
    addFootprint(instruction.gap, grid, from, gap.length);
    if (auto earlier = body.instructionsByStart.find(gap.next);
        !gap.end && earlier != body.instructionsByStart.end()) {
      const Instruction &target = body.instructions[earlier->second];
      if (target.enclosing == instruction.enclosing &&
          body.isEntry(earlier->second) && !target.statement->isElse())
        instruction.target = earlier->second;
      body.reliances.push_back(
          {Body::getEntryGuard(index), earlier->second, earlier->second});
      break;
    }
    instruction.statement =
        std::make_shared<const Statement>(readStatement(grid, gap));
    const Statement &statement = *instruction.statement;
    if (!gap.end)
      body.instructionsByStart[gap.next] = index;
    instruction.after = statement.end;
    addFootprint(instruction.text, grid, statement.start.advanced(-1),
                 statement.length);
    goesOn = !statement.endsPath();

    bool isTooDeep = depth + std::ssize(open) >= maxNesting;
    if (statement.isElse() && !mayChain)
      instruction.fault = strayElse;
    else if ((statement.opensBlock() || statement.hasBody()) && isTooDeep)
      instruction.fault = tooDeep;
    mayChain = false;
    if (statement.opensBlock()) {
      open.push_back(index);
    } else if (statement.kind == Statement::Close && open.empty()) {
      instruction.fault = header ? "" : strayClose;
      goesOn = false;
    } else if (statement.kind == Statement::Close) {
      mayChain =
          body.instructions[open.back()].statement->kind <= Statement::ElseIf;
      open.pop_back();
    }
    if (!statement.declares())
      continue;

    instruction.variable = static_cast<int32_t>(body.declarations.size());
    body.declarations.push_back(index);
    body.firstDeclarations.emplace(statement.declared.name, index);
    if (!statement.hasBody()) {
      addPadding(grid, instruction);
      continue;
    }
    Statement close = skipBlock(grid, statement.end);
    addFootprint(instruction.text, grid, statement.end, close.length);
    goesOn = instruction.isClosed = close.kind == Statement::Close;
    if (instruction.isClosed)
      instruction.after = close.end;
    // A body without an end may run round to its own header.
    if (!isTooDeep && (hasEnd || instruction.isClosed))
      instruction.body = &addBody(grid, statement.end, &statement, &body,
                                  depth + static_cast<int>(open.size()) + 1,
                                  instruction.isClosed);
  }
  for (int32_t index = 0; index < std::ssize(body.instructions); ++index) {
    body.cells.add(body.instructions[index].gap, Body::getEntryGuard(index));
    body.cells.add(body.instructions[index].text, Body::getExitGuard(index));
  }
  limitRooms(grid, body);
  linkBlocks(body);
  body.isSealed = header && std::ranges::all_of(body.instructions, isSealed);
  for (std::string_view word : {"break", "continue"})
    body.hidesJumps |=
        body.firstDeclarations.contains(word) ||
        (header && std::ranges::count(header->parameters, word, &Binder::name));
  return body;
}

Plan::Plan(const Grid &grid) {
  addBody(grid, grid.getStart(), nullptr, nullptr, 0, true);
}

} // namespace bourse::syntax
