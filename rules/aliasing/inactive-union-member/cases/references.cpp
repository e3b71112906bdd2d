// args: --target x86_64-linux
union Sample { float level; unsigned bits; }; // expect: aliasing/inactive-union-member
void refill(Sample &sample);

unsigned written_through(float level) {
    Sample sample;
    Sample &same = sample;
    same.level = level;
    return sample.bits; // also: aliasing/inactive-union-member
}

unsigned read_through(float level) {
    Sample sample;
    sample.level = level;
    const Sample &same = sample;
    return same.bits; // also: aliasing/inactive-union-member
}

unsigned rewritten_through(float level) {
    Sample sample;
    Sample &same = sample;
    sample.level = level;
    same.bits = 1;
    return sample.bits;
}

unsigned lent_through(float level) {
    Sample sample;
    Sample &same = sample;
    sample.level = level;
    refill(same);
    return sample.bits;
}

float set_by_lambda() {
    Sample sample;
    auto set = [&] { sample.level = 2; };
    sample.bits = 1;
    set();
    return sample.level;
}

float read_by_lambda() {
    Sample sample;
    sample.bits = 1;
    auto get = [&] { return sample.level; };
    sample.level = 2;
    return get();
}

float punned_by_lambda() {
    Sample sample;
    sample.bits = 1;
    auto get = [&] { return sample.level; }; // also: aliasing/inactive-union-member
    return get();
}
