(** Prints the proved checkers as OCaml. Numbers stay Coq's own, so no foreign arithmetic is trusted. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Seriatim Require Import ModelCheck.

Recursive Extraction check rules bound replay replay_auction is_model.
