(* The table of --instance: JSON with "values", and perhaps "rankings" and "capacities". Not proved, but the proved
   checker tests that what is read here is an instance. *)

open Wire

type t = { values : Q.t array array; rankings : int list array; seats : int array }

let array element json = Array.of_list (list element json)

(* Ties go to the earlier item. *)
let ranking_of row = List.stable_sort (fun a b -> Q.compare row.(b) row.(a)) (List.init (Array.length row) Fun.id)

let text_of path =
  let channel = open_in_bin path and text = Buffer.create 65536 in
  (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> close_in channel);
  Buffer.contents text

let read path =
  let members =
    match parse (without_mark (text_of path)) with
    | `List _ as rows -> [ ("values", rows) ]
    | json -> members_of json
  in
  let values = member members "values" (array (array value)) in
  if Array.length values = 0 then refuse "there are no values";
  let items = Array.length values.(0) in
  if Array.exists (fun row -> Array.length row <> items) values then refuse "the rows differ in length";
  let rankings =
    match optional members "rankings" (array (list index)) with Some given -> given | None -> Array.map ranking_of values
  in
  let seats = Option.value (optional members "capacities" (array index)) ~default:(Array.make items 1) in
  if Array.length rankings <> Array.length values then refuse "there is not one ranking for each agent";
  if Array.length seats <> items then refuse "there is not one capacity for each item";
  { values; rankings; seats }
