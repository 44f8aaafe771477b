# How often cooling is lost in a year: awk -f model.awk INPUT > RESULT
{ p[$1] = $2 }
END {
    both_pumps = p["pump_a"] * p["pump_b"] + p["common_cause"] * p["pump_a"]
    top_event = p["valve"] + both_pumps * p["operator"]
    printf "loss\n%.17g\n", p["demands"] * top_event
}
