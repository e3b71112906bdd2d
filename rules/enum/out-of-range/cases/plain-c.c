enum lane { L0, L1 };
enum lane none = (enum lane)4;
