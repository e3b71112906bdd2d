// args: --target cortex-m4 --std c23
enum reply { REPLY_FAULT = 0x80000001 };
