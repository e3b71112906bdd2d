struct hash_room { long reserved[4]; };
struct limits { long low, high; };
