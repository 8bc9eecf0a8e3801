(* Serves the extracted checkers to proved.py: a request is a run of words, an answer is one line.
   A list is its length and then its elements; a rational is two integers in binary. *)

module P = Proved

let word () = Scanf.scanf " %s" Fun.id
let int () = int_of_string (word ())
let rec to_nat k = if k = 0 then P.O else P.S (to_nat (k - 1))
let nat () = let k = int () in if k < 0 then invalid_arg "negative index" else to_nat k
let list element () = List.init (int ()) (fun _ -> element ())
let tail text = String.sub text 1 (String.length text - 1)

let positive bits =
  String.fold_left (fun high bit -> if bit = '1' then P.XI high else P.XO high) P.XH (tail bits)

let rational () =
  let top = word () in
  let qnum =
    match top.[0] with '0' -> P.Z0 | '-' -> P.Zneg (positive (tail top)) | _ -> P.Zpos (positive top) in
  { P.qnum; qden = positive (word ()) }

let nats = list nat
let rationals = list rational

let entry () =
  let who = nat () in
  let after = nats () in
  let took = nat () in
  { P.who; after; took; worth = rational () }

let certificate () =
  let transcript = list entry () in
  let claimed = nats () in
  let utilities = rationals () in
  { P.transcript; claimed; utilities; prices = rationals () }

let instance () =
  let values = list rationals () in
  let rankings = list nats () in
  { P.value = (fun i -> P.amount (P.nth i values [])); ranking = (fun i -> P.nth i rankings []) }

let duals () =
  let agent_duals = rationals () in
  { P.agent_duals; item_duals = rationals () }

let hint () =
  let known_optimum = nats () in
  let upper_duals = duals () in
  { P.known_optimum; upper_duals; lower_duals = duals () }

let event () =
  match word () with
  | "query" -> P.Asked (entry ())
  | "state" ->
    let weights = list rationals () in
    let rankings = list nats () in
    P.Started (weights, rankings, list nats ())
  | "round" ->
    let matching = nats () in
    let sequence = nats () in
    let upper = rational () in
    P.Planned (matching, sequence, upper, rational ())
  | "update" ->
    let case = List.assoc (word ()) [ ("C2", P.C2); ("C3", P.C3); ("C4", P.C4) ] in
    let agent = nat () in
    let item = nat () in
    let value = rational () in
    let weights = rationals () in
    P.Revised (case, agent, item, value, weights, nats ())
  | other -> invalid_arg other

let trace () =
  let events = list event () in
  let result = nats () in
  let result_welfare = rational () in
  { P.events; result; result_welfare; result_queries = nat () }

let seats () = P.lookup (nats ())

let step () =
  match word () with
  | "query" -> P.Asks (entry ())
  | "enter" ->
    let agent = nat () in
    P.Enters (agent, rational ())
  | "raise" -> P.Raises (rational ())
  | "grow" ->
    let agent = nat () in
    P.Grows (agent, nat ())
  | "match" ->
    let agent = nat () in
    let matching = nats () in
    P.Matches (agent, P.lookup matching, rationals ())
  | other -> invalid_arg other

let auction_trace () =
  let steps = list step () in
  let returned = nats () in
  let returned_welfare = rational () in
  { P.steps; returned; returned_welfare; asked = nat () }

let problem () =
  let { P.value = merit; ranking = wishes } = instance () in
  { P.merit; wishes; capacity = seats () }

let layout () =
  let width = nat () in
  let places = seats () in
  let stands_for = P.lookup (nats ()) in
  { P.width; places; stands_for; shift = rational () }

let rec bits = function P.XH -> "1" | P.XO high -> bits high ^ "0" | P.XI high -> bits high ^ "1"

let show_bound = function
  | None -> "none"
  | Some { P.qnum; qden } ->
    (match qnum with P.Z0 -> "0" | P.Zpos p -> bits p | P.Zneg p -> "-" ^ bits p) ^ "/" ^ bits qden

let rule_name = function
  | P.Sizes -> "Sizes"
  | P.LegalQueries -> "LegalQueries"
  | P.ItemsInRange -> "ItemsInRange"
  | P.ValuesNonnegative -> "ValuesNonnegative"
  | P.AnswersWereFree -> "AnswersWereFree"
  | P.ValuesWithinBounds -> "ValuesWithinBounds"
  | P.NoCycle -> "NoCycle"
  | P.IsSequence -> "IsSequence"
  | P.Derivable -> "Derivable"
  | P.DualCounts -> "DualCounts"
  | P.DualsNonnegative -> "DualsNonnegative"
  | P.DualsCover -> "DualsCover"
  | P.NoGap -> "NoGap"

let answer request =
  let n = nat () in
  let m = nat () in
  match request with
  | "check" ->
    let seats = seats () in
    let c = certificate () in
    string_of_bool (P.check n m seats c)
    :: List.filter_map (fun (rule, holds) -> if holds then None else Some (rule_name rule)) (P.rules n m seats c)
  | "bounds" ->
    let seats = seats () in
    let facts = P.shown m seats (list entry ()) in
    List.concat_map (fun i -> List.map (fun j -> show_bound (P.bound facts i j)) (P.seq P.O m)) (P.seq P.O n)
  | "replay" ->
    let g = instance () in
    let hints = list hint () in
    [ string_of_bool (P.replay n m g hints (trace ())) ]
  | "auction" ->
    let seats = seats () in
    let g = instance () in
    [ string_of_bool (P.replay_auction n m seats g (auction_trace ())) ]
  | "model" ->
    let u = problem () in
    let l = layout () in
    [ string_of_bool (P.is_model n m u l (instance ())) ]
  | other -> invalid_arg other

let rec serve () =
  match word () with
  | "" -> ()
  | request -> print_endline (String.concat " " (answer request)); serve ()

let () = serve ()
