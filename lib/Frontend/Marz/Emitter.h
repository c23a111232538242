// Turns one planned body into a function.
#ifndef BOURSE_FRONTEND_MARZ_EMITTER_H
#define BOURSE_FRONTEND_MARZ_EMITTER_H

#include "Program.h"

#include <map>

namespace bourse::marz {

/// The slots in which scopes keep their look-ups, by body, name and reach.
using Slots =
    llvm::DenseMap<const syntax::Body *,
                   std::map<std::pair<std::string, int32_t>, int32_t>>;

/// Each instruction becomes a guard and then its code. No value lives across
/// instructions, so the walker can enter and leave between any two.
class Emitter {
public:
  Emitter(const File &file, const syntax::Body &body, const Analysis &analysis,
          Slots &slots, mlir::ModuleOp module);

  /// Gives the function for `bourse.grid.add_body`.
  mlir::func::FuncOp emit();

private:
  void emitInstructions();
  void emitEntry();
  mlir::func::FuncOp emitAdapter();
  void emitInstruction(int32_t index);
  void emitHeader(int32_t index);
  void emitDeclaration(int32_t index);
  void emitReturn(const syntax::Statement &statement);
  void emitAssignment(const syntax::Statement &statement);
  /// A `break` or a `continue`; the walker takes it if that name is declared.
  void emitJump(int32_t index);

  /// Goes on to `next` if the guard holds, and else leaves at instruction
  /// `index`.
  void guard(int32_t which, mlir::Block *next, Exit kind, int32_t index);
  void leave(Exit kind, int32_t index);
  mlir::Block *getExit(Exit kind);
  void jump(mlir::Block *block);

  mlir::Value emit(const syntax::Expression &expression);
  mlir::Value emitValue(const syntax::Expression &expression);
  mlir::Value emitCondition(const syntax::Expression &expression);
  mlir::Value emitChain(const syntax::Expression &chain);
  mlir::Value emitCall(const syntax::Expression &call);
  /// An operand that `user` only looks at.
  mlir::Value emitOperand(const syntax::Expression &operand,
                          const syntax::Expression &user);
  mlir::Value emitFloor(const syntax::Expression &call);
  mlir::Value emitPlace(const syntax::Expression &place);
  mlir::Value toValue(mlir::Value value);
  void emitCheck(const syntax::Body &callee, int32_t parameter,
                 mlir::Value value);

  /// How far `name` reaches from `scope`, which in a frameless body is the
  /// defining one.
  int32_t getReach(const syntax::Name &name) const;
  int32_t getSlot(const syntax::Name &name);
  std::string getSymbol(const syntax::Body &which) const;
  mlir::Value getInt32(int32_t value);
  void moveTo(syntax::Position at) { builder.setLoc(file.locate(at)); }

  const File &file;
  const syntax::Body &body;
  const Analysis &analysis;
  Slots &slots;
  mlir::ModuleOp module;
  bool isFrameless;
  mlir::ImplicitLocOpBuilder builder;
  mlir::Type valueType, scopeType;
  mlir::func::FuncOp function;
  mlir::Value scope;
  /// For each instruction, the block that tests its guard, and the one after
  /// that.
  std::vector<mlir::Block *> guarded, unguarded;
  std::map<Exit, mlir::Block *> exits;
};

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_EMITTER_H
