(** Prints the proved checkers as OCaml. Numbers stay Coq's own, so no foreign arithmetic is trusted. *)

From Coq Require Import Extraction ExtrOcamlBasic.
From Seriatim Require Import Checker Replay.

Recursive Extraction check rules bound replay.
