#ifndef __CASTWISE_ESP_IDF_LWIP_H
#define __CASTWISE_ESP_IDF_LWIP_H
#include <castwise/esp-idf/rtos.h>
#include <string.h>
#include <sys/time.h>
typedef uint8_t u8_t;
typedef int8_t s8_t;
typedef uint16_t u16_t;
typedef int16_t s16_t;
typedef uint32_t u32_t;
typedef int32_t s32_t;
typedef s8_t err_t;
u16_t lwip_htons(u16_t), lwip_ntohs(u16_t);
u32_t lwip_htonl(u32_t), lwip_ntohl(u32_t);

typedef struct ip4_addr { u32_t addr; } ip4_addr_t;
typedef struct ip6_addr { u32_t addr[4]; __CASTWISE_OPAQUE } ip6_addr_t;
/* As with IPv6 on, which is the default. */
typedef struct ip_addr { union { ip6_addr_t ip6; ip4_addr_t ip4; } u_addr; u8_t type; } ip_addr_t;
#define ip_2_ip4(address) (&(address)->u_addr.ip4)
char *ip4addr_ntoa(const ip4_addr_t *), *ipaddr_ntoa(const ip_addr_t *);
int ip4addr_aton(const char *, ip4_addr_t *), ipaddr_aton(const char *, ip_addr_t *);

struct pbuf { struct pbuf *next; void *payload; u16_t tot_len, len; __CASTWISE_OPAQUE };
struct pbuf *pbuf_alloc(pbuf_layer, u16_t, pbuf_type);
u8_t pbuf_free(struct pbuf *);
struct netif;
typedef err_t (*netif_input_fn)(struct pbuf *, struct netif *);
typedef err_t (*netif_linkoutput_fn)(struct netif *, struct pbuf *);
struct netif { struct netif *next; __CASTWISE_OPAQUE ip_addr_t ip_addr, netmask, gw; netif_input_fn input; netif_linkoutput_fn linkoutput; void *state; u16_t mtu; u8_t hwaddr[6]; };
struct udp_pcb *udp_new(void);

#pragma pack(push, 1)
typedef struct ip4_addr_packed { u32_t addr; } ip4_addr_p_t;
struct eth_addr { u8_t addr[6]; };
struct eth_hdr { struct eth_addr dest, src; u16_t type; };
struct ip_hdr { u8_t _v_hl, _tos; u16_t _len, _id, _offset; u8_t _ttl, _proto; u16_t _chksum; ip4_addr_p_t src, dest; };
struct udp_hdr { u16_t src, dest, len, chksum; };
struct tcp_hdr { u16_t src, dest; u32_t seqno, ackno; u16_t _hdrlen_rsvd_flags, wnd, chksum, urgp; };
#pragma pack(pop)
#endif
