#ifndef __CASTWISE_ESP_IDF_LISTS_H
#define __CASTWISE_ESP_IDF_LISTS_H
/* The singly linked lists of <sys/queue.h>. The macros that remove an item stay unknown calls. */
#define SLIST_HEAD(list, element) struct list { struct element *slh_first; }
#define SLIST_ENTRY(element) struct { struct element *sle_next; }
#define SLIST_HEAD_INITIALIZER(list) { 0 }
#define SLIST_FIRST(list) (list)->slh_first
#define SLIST_NEXT(item, link) (item)->link.sle_next
#define SLIST_INSERT_HEAD(list, item, link) ((void)(SLIST_NEXT(item, link) = SLIST_FIRST(list), SLIST_FIRST(list) = (item)))
#define SLIST_FOREACH(item, list, link) for (item = SLIST_FIRST(list); item; item = SLIST_NEXT(item, link))
#define SLIST_FOREACH_SAFE(item, list, link, next) for (item = SLIST_FIRST(list); item && (next = SLIST_NEXT(item, link), 1); item = next)
#endif
