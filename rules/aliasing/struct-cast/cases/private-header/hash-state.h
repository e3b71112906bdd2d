struct hash_state { long sum, count; };
