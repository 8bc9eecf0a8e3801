(** Prints the fast checker as OCaml. These lines are not proved: they put Zarith's unbounded integers,
    as [Big], in the place of Coq's numbers. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Seriatim Require Import TableChecker.

Extract Inductive nat => "Big.t" ["Big.zero" "Big.succ"] "Big.match_nat".
Extract Inductive positive => "Big.t" ["Big.twice_plus_one" "Big.twice" "Big.one"] "Big.match_positive".
Extract Inductive Z => "Big.t" ["Big.zero" "" "Big.neg"] "Big.match_integer".

Extract Inlined Constant Nat.add => "Big.add".
Extract Inlined Constant Init.Nat.add => "Big.add".
Extract Inlined Constant Nat.eqb => "Big.equal".
Extract Inlined Constant Nat.leb => "Big.leq".
Extract Inlined Constant Nat.ltb => "Big.lt".
Extract Inlined Constant Pos.of_succ_nat => "Big.succ".
Extract Inlined Constant Pos.mul => "Big.mul".
Extract Inlined Constant Z.of_nat => "Fun.id".
Extract Inlined Constant Z.add => "Big.add".
Extract Inlined Constant Z.mul => "Big.mul".
Extract Inlined Constant Z.pred => "Big.pred".
Extract Inlined Constant Z.eqb => "Big.equal".
Extract Inlined Constant Zeq_bool => "Big.equal".
Extract Inlined Constant Z.leb => "Big.leq".
Extract Inlined Constant Z.lor => "Big.logor".
Extract Inlined Constant Z.land => "Big.logand".
Extract Inlined Constant Z.ldiff => "Big.clear_bits".
Extract Inlined Constant has => "Big.has_bit".
Extract Inlined Constant only => "Big.bit".
Extract Constant Qred =>
  "fun q -> let g = Big.gcd q.qnum q.qden in { qnum = Big.div q.qnum g; qden = Big.div q.qden g }".

Recursive Extraction begin hear conclude judge_on_table.
