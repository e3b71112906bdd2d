// args: --target x86_64-linux
union state { int count; float level; };
static void start_count(int *count) { *count = 1; }
static void start_level(float *level) { *level = 1; }
static int read_count(const int *count) { return *count; }
static int read_level(const float *level) { return (int)*level; }

int by_one_tag(union state *state, int kind) {
    if (kind == 1) start_count(&state->count);
    else start_level(&state->level);
    if (kind == 1) return read_count(&state->count);
    else return read_level(&state->level);
}

int by_two_tags(union state *state, int kind, int wanted) {
    if (kind == 1) start_count(&state->count);
    else return 0;
    if (wanted == 1) return 0;
    else return read_level(&state->level); // expect: aliasing/union-member-pointers
}

int under_one_outcome(union state *state, int kind) {
    if (kind == 1) start_count(&state->count);
    else return 0;
    if (kind == 1) return read_level(&state->level); // expect: aliasing/union-member-pointers
    else return 0;
}

int by_two_switches(union state *state, int kind) {
    switch (kind) {
    case 1: start_count(&state->count); break;
    case 2: start_level(&state->level); break;
    }
    switch (kind) {
    case 1: return read_count(&state->count);
    case 2: return read_level(&state->level);
    }
    return 0;
}

int under_one_label(union state *state, int kind) {
    switch (kind) {
    case 1: start_count(&state->count); break;
    }
    switch (kind) {
    case 1: return read_level(&state->level); // expect: aliasing/union-member-pointers
    }
    return 0;
}
