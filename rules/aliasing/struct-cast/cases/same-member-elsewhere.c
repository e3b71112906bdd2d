// args: --target cortex-m4
struct entry { int key; int value; };
struct fixed_entry { int key; int value; };
struct table { struct entry *entries; int count; };
struct module { const char *name; struct table exports; };
struct session { int id; struct table pending; };
struct cache { int hits; struct table recent; };

static struct fixed_entry exported[2];
struct module timers = { "timers", { (struct entry *)exported, 2 } };
int first_pending(const struct session *session) { return session->pending.entries[0].value; }

static struct fixed_entry preloaded[2];
void preload(struct cache *cache) { cache->recent.entries = (struct entry *)preloaded; } // expect: aliasing/struct-cast
int latest(const struct cache *cache) { return cache->recent.entries[0].value; }
