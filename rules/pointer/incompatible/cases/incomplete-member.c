// args: --target cortex-m4
// The build forces in a header that defines `struct old_slot` and makes `slot` another name for it.
struct table { struct old_slot first; struct old_slot *next; };
struct slot;
void clear(struct slot *slot);

void clear_first(struct table *table) { clear(&table->first); }
void clear_next(struct table *table) { clear(table->next); } // expect: pointer/incompatible
