(* Zarith's integers, with what ExtractFast.v needs to put them in the place of Coq's numbers. Not proved. *)

include Z

let twice p = add p p
let twice_plus_one p = succ (twice p)
let match_nat if_zero if_succ k = if equal k zero then if_zero () else if_succ (pred k)
let match_positive if_odd if_even if_one p =
  if equal p one then if_one () else (if is_odd p then if_odd else if_even) (shift_right p 1)
let match_integer if_zero if_positive if_negative z =
  if equal z zero then if_zero () else if gt z zero then if_positive z else if_negative (neg z)

let bit k = shift_left one (to_int k)
let has_bit set k = testbit set (to_int k)
let clear_bits set bits = logxor set (logand set bits)
