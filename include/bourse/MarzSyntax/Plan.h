// A file's plan: what its grid says before anything has been written to it.
//
// A declaration's room is the cells that its value can grow into. Debris is
// what a shorter value leaves of a longer one. The horizon is a place past the
// edge that no growth of the grid reaches.
#ifndef BOURSE_MARZSYNTAX_PLAN_H
#define BOURSE_MARZSYNTAX_PLAN_H

#include "bourse/MarzSyntax/CellIndex.h"
#include "bourse/MarzSyntax/Reader.h"

#include <deque>

namespace bourse::syntax {

struct Body;

inline constexpr int32_t noInstruction = -1;

/// A statement on a body's path.
struct Instruction {
  /// Null for the last instruction of a path that comes round to `target`.
  std::shared_ptr<const Statement> statement;
  /// Where reading starts before it, and goes on after it. That is past a
  /// declaration's padding, which may reach the horizon, and past the body of a
  /// function or a class.
  Position from, after;
  Footprint gap, text;
  /// The header of the block that it stands in, or closes.
  int32_t enclosing = noInstruction;
  /// Where control goes other than to the next instruction: after a false
  /// condition, at a `}`, or round the path. If unknown, the walker decides.
  int32_t target = noInstruction;
  /// For a declaration, its index among the body's.
  int32_t variable = noInstruction;
  /// The cells from the value's first on that nothing else reads. A value
  /// that fits there, with harmless debris, changes nothing but itself.
  int32_t room = 0;
  /// Whether its room holds an integer, a Boolean, Void, `""` or `[]`, spelt so
  /// that executing it would write the same text again.
  bool isAsWritten = false;
  /// For a function or a class: its body, and whether that has an end.
  const Body *body = nullptr;
  bool isClosed = false;
  /// What is wrong, if the statement is sound but out of place.
  std::string_view fault;
};

/// A file, a function or a class. Braces do not branch the path, so its
/// instructions are one list, which is both the order of look-up and the code.
struct Body {
  /// Compiled code tests two guards for each instruction. The first holds while
  /// the instruction can run as planned. The second holds while its jump can be
  /// taken as planned, or for a declaration, while its own text stands.
  static int32_t getEntryGuard(int32_t instruction) { return 2 * instruction; }
  static int32_t getExitGuard(int32_t instruction) {
    return 2 * instruction + 1;
  }

  /// A guard that also relies on some other instructions.
  struct Reliance {
    int32_t guard, first, last;
  };

  explicit Body(const Area &bounds) : cells(bounds), rooms(bounds) {}

  /// Whether the walker may hand over to compiled code at this instruction.
  bool isEntry(int32_t instruction) const;

  /// Its index among the file's bodies.
  int32_t index = 0;
  const Body *outer = nullptr;
  /// Null for a file.
  const Statement *header = nullptr;
  /// Whether no write in it can lead the path out of its own text. It then
  /// cannot tell what the scopes round it have written.
  bool isSealed = false;
  /// Whether it has a variable named `break` or `continue`.
  bool hidesJumps = false;
  std::vector<Instruction> instructions;
  std::vector<Reliance> reliances;
  /// The instruction of each declaration.
  std::vector<int32_t> declarations;
  std::unordered_map<std::string_view, int32_t> firstDeclarations;
  std::unordered_map<Position, int32_t, Position::Hash> instructionsByStart;
  /// The cells of gaps and texts, as entry and exit guards; those of rooms.
  CellIndex<int32_t> cells, rooms;
};

/// The compiler and the runtime each make the plan, from the same text, so that
/// compiled code can refer to bodies and instructions by number.
class Plan {
public:
  explicit Plan(const Grid &grid);
  Plan(const Plan &) = delete;

  /// The file's own body comes first.
  std::deque<Body> bodies;

private:
  const Body &addBody(const Grid &grid, Position start, const Statement *header,
                      const Body *outer, int depth, bool hasEnd);
};

inline constexpr std::string_view strayElse = "this 'else' follows no 'if'";
inline constexpr std::string_view strayClose = "this '}' closes nothing";

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_PLAN_H
