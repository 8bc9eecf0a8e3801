(* seriatim-proved-verify. It folds [Fast.hear] over the answers and calls [Fast.conclude], which is
   [fast_check] of Fast.v with the transcript read as a stream. Not proved. *)

open Wire

let usage =
  "Usage: seriatim-proved-verify FILE [--instance TABLE]\n\n\
   Decides whether a certificate proves its sequence optimal, with a checker that is extracted from Coq.\n\
   A short certificate needs its TABLE: the JSON that `seriatim solve --model` writes.\n\
   FILE may be - for standard input. The exit status is that of `seriatim verify`: 0 for accepted, 1 for\n\
   rejected, and 2 for a file that is malformed or past a limit.\n"

let most_of_each = 1_000_000
let most_cells = 100_000_000
let most_bits = 1 lsl 33

exception Rejected of Fast.rule
exception Unproved of string
exception Other_instance

let reason : Fast.rule -> string * string = function
  | Sizes -> refuse "there must be an agent, a seat for each, and a seat in each item"
  | LegalQueries -> ("illegal-query", "the query names an agent twice, or one who does not exist")
  | ItemsInRange -> ("illegal-answer", "there is no such item")
  | ValuesNonnegative -> ("illegal-answer", "the value is below 0")
  | AnswersWereFree -> ("contradiction", "the item was gone")
  | ValuesWithinBounds -> ("contradiction", "up to here, an agent values an item above what she took over it")
  | NoCycle -> ("contradiction", "up to here, an agent's choices run in a circle")
  | IsSequence -> ("illegal-sequence", "the sequence does not hold each agent once")
  | Derivable -> ("unproved", "the answers do not show every pick of the sequence")
  | DualCounts -> ("bad-duals", "there is not one utility for each agent and one price for each item")
  | DualsNonnegative -> ("bad-duals", "a utility or a price is below 0")
  | DualsCover -> ("bad-duals", "an agent may value an item above her utility plus its price")
  | NoGap -> ("bad-duals", "the utilities and prices do not add up to the welfare")

let indices = map Z.of_int
let to_coq (q : Q.t) = { Fast.qnum = q.num; qden = q.den }

let read_header reader =
  match next reader with
  | Some (Instance { agents; items; capacities; on_table }) ->
    if max agents items > most_of_each || agents * items > most_cells then
      refuse "%d agents and %d items are past the limit of %d of either and %d cells" agents items most_of_each
        most_cells;
    let seats = Option.value capacities ~default:(Array.make items 1) in
    if Array.length seats <> items then refuse "there are %d capacities for %d items" (Array.length seats) items;
    (agents, items, seats, on_table)
  | _ -> refuse "expected a line of type 'instance'"

let entry array k = array.(Z.to_int k)

let facts welfare agents items =
  Printf.sprintf "Welfare: %s\nAgents: %d\nItems: %d\n" (Q.to_string (Duals.of_coq welfare)) agents items

let verify_on_table (table : Table.t) ~agents capacities sequence utilities prices =
  let items = Array.length capacities and seats j = Z.of_int (entry capacities j) in
  if agents <> Array.length table.values || capacities <> table.seats then raise Other_instance;
  let amounts count = function
    | Some given when List.length given = count -> entry (Array.of_list (map to_coq given))
    | _ -> raise (Rejected DualCounts)
  in
  let value i j = to_coq (entry (entry table.values i) j) and ranking i = indices (entry table.rankings i) in
  let instance = { Fast.value; ranking } and sequence = indices sequence in
  let utilities = amounts agents utilities and prices = amounts items prices in
  match Fast.judge_on_table (Z.of_int agents) (Z.of_int items) seats instance sequence utilities prices with
  | Some Sizes -> refuse "the table has a value below 0, or a ranking that does not agree with its row"
  | Some rule -> raise (Rejected rule)
  | None -> "this instance.\n" ^ facts (Fast.played seats instance sequence) agents items

(* Returns only if the certificate is accepted, with what to report. *)
let verify reader table =
  let agents, items, capacities, on_table = read_header reader in
  let seats j = Z.of_int (entry capacities j) in
  let n = Z.of_int agents and m = Z.of_int items in
  let heard = function Fast.Heard rows -> rows | Broken rule -> raise (Rejected rule) in
  let rows = ref (heard (Fast.begin0 n m seats)) and queries = ref 0 and seen = Hashtbl.create 64 in
  let rec read_exchanges () =
    match next reader with
    | Some (Query { agent; after }) ->
      (match next reader with
       | Some (Answer { item; value }) ->
         let entry = { Fast.who = Z.of_int agent; after = indices after; took = Z.of_int item; worth = to_coq value } in
         rows := heard (Fast.hear n m seats (Heard !rows) entry);
         Hashtbl.replace seen (agent, item) ()
       | _ -> refuse "expected an answer");
      if Hashtbl.length seen * items > most_bits then
        refuse "with %d items, the limit is %d different pairs of an agent and her pick" items (most_bits / items);
      incr queries;
      read_exchanges ()
    | Some (Result { sequence; utilities; prices }) ->
      let line = reader.line in
      (match match next reader with Some End -> next reader | other -> other with
       | None -> reader.line <- line
       | Some _ -> refuse "a certificate ends with its result");
      (sequence, utilities, prices)
    | _ -> refuse "expected a query or the result"
  in
  let sequence, utilities, prices =
    (* The first fault in the file decides, and some contradictions are looked for only at the end. *)
    try read_exchanges ()
    with (Malformed _ | Rejected _) as fault ->
      raise (match Fast.inconsistency n m !rows with Some rule -> Rejected rule | None -> fault)
  in
  match (on_table && !queries = 0, table) with
  | true, Some table -> verify_on_table table ~agents capacities sequence utilities prices
  | true, None -> raise (Unproved "a short certificate holds no answers, so it needs --instance")
  | false, Some _ -> refuse "--instance is only for a short certificate"
  | false, None -> (
    let play = Fast.play m seats !rows (indices sequence) in
    let computed = utilities = None && prices = None in
    let utilities, prices =
      if computed && play.derived then
        Duals.for_holdings ~agents ~items !rows (List.rev_map2 (fun i c -> (i, c)) (List.rev sequence) play.chosen)
      else (Option.value utilities ~default:[], Option.value prices ~default:[])
    in
    match Fast.conclude n m seats (Heard !rows) (indices sequence) (map to_coq utilities) (map to_coq prices) with
    | Some (DualsNonnegative | DualsCover | NoGap) when computed ->
      raise (Unproved "the answers leave room for a better matching")
    | Some rule -> raise (Rejected rule)
    | None ->
      Printf.sprintf "every instance that gives these answers.\n%sQueries: %d\nDuals: %s\n"
        (facts (Fast.add_up (fun (c : Fast.cell) -> c.cell_value) play.chosen) agents items)
        !queries (if computed then "computed" else "given"))

let fail format = Printf.ksprintf (fun cause -> prerr_endline ("seriatim-proved-verify: " ^ cause); 2) format

let printable = String.map (fun c -> if c < ' ' || c = '\x7F' then '?' else c)

let run file table =
  let name = if file = "-" then "standard input" else printable file in
  match if file = "-" then stdin else open_in_bin file with
  | exception Sys_error _ -> fail "%s: cannot open the file" name
  | channel -> (
    let reader = { channel; line = 0 } in
    let reject (reason, explanation) =
      Printf.printf "Rejected (%s): %s:%d: %s\n" reason name reader.line explanation;
      1
    in
    try
      match verify reader table with
      | facts ->
        print_string ("Accepted: the sequence is optimal in " ^ facts);
        0
      | exception Rejected rule -> reject (reason rule)
      | exception Unproved explanation -> reject ("unproved", explanation)
      | exception Other_instance -> reject ("other-instance", "the table has other agents, items or seats")
    with
    | Malformed cause -> fail "%s:%d: %s" name reader.line cause
    | Sys_error cause -> fail "%s: %s" name cause
    | Out_of_memory | Stack_overflow -> fail "%s:%d: out of memory" name reader.line)

let run_on_table file path =
  match Table.read path with
  | table -> run file (Some table)
  | exception Sys_error _ -> fail "%s: cannot read the file" (printable path)
  | exception (Malformed cause | Yojson.Json_error cause) ->
    fail "%s: %s; `seriatim solve --model` writes any table in the form that is read here" (printable path)
      (printable cause)

let is_file word = word = "-" || not (String.starts_with ~prefix:"-" word)

let () =
  exit
    (match Sys.argv with
     | [| _; "-h" | "--help" |] -> print_string usage; 0
     | [| _; file |] when is_file file -> run file None
     | [| _; file; "--instance"; path |] when is_file file -> run_on_table file path
     | [| _; "--instance"; path; file |] when is_file file -> run_on_table file path
     | _ -> prerr_string usage; 2)
