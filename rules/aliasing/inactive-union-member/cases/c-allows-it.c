// args: --target x86_64-linux
union bits { float real; unsigned word; };
unsigned bits_of(float level) { union bits bits; bits.real = level; return bits.word; }
