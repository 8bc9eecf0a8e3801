{"one-agent-1", R"({"values":[["1"]]})"},
