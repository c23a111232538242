// RUN: bourse-opt %s --split-input-file --verify-diagnostics

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  // expected-error @below {{needs either 'from' or 'within'}}
  %0 = bourse.grid.body 0 in %scope {
    bourse.grid.statement 0 leave
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  // expected-error @below {{must hold statements, and nothing else}}
  %0 = bourse.grid.body 0 in %scope from %entry {
    bourse.step
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{must have the number 0}}
    bourse.grid.statement 1 leave
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{leads to statement 1, which its body does not have}}
    bourse.grid.statement 0 run
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{leads to statement 7, which its body does not have}}
    bourse.grid.statement 0 jump to 7
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 1 within 0 in %scope {
    // expected-error @below {{needs a body with a frame}}
    bourse.grid.statement 0 break to 0 of 0
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'leave' cannot have code}}
    bourse.grid.statement 0 leave { bourse.grid.yield }
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{must end in a 'bourse.grid.yield'}}
    bourse.grid.statement 0 run finishes { ub.unreachable }
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'end' cannot finish}}
    bourse.grid.statement 0 end finishes
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'break' needs 'of'}}
    bourse.grid.statement 0 break to 0
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'jump' needs 'to'}}
    bourse.grid.statement 0 jump
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'branch' must yield an i1}}
    bourse.grid.statement 0 branch
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'return' cannot yield an i1}}
    bourse.grid.statement 0 return { bourse.grid.yield %c : i1 }
  }
  return
}

// -----
func.func @f(%scope: !bourse.scope, %entry: i32, %v: !bourse.value, %c: i1) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    // expected-error @below {{with the flow 'return' must yield a value}}
    bourse.grid.statement 0 return
  }
  return
}

// -----
func.func @f(%pin: !bourse.pin) {
  // expected-error @below {{pin comes straight from a 'bourse.grid.pin'}}
  %0 = bourse.grid.pinned %pin
  return
}

// -----
func.func @f(%laps: !bourse.laps) {
  // expected-error @below {{laps comes straight from a 'bourse.grid.begin_laps'}}
  %0 = bourse.grid.next_lap %laps
  return
}
