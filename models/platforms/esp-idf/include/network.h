#ifndef __CASTWISE_ESP_IDF_NETWORK_H
#define __CASTWISE_ESP_IDF_NETWORK_H
#include <castwise/esp-idf/rtos.h>
extern const esp_event_base_t IP_EVENT, WIFI_EVENT;

typedef struct esp_netif_obj esp_netif_t;
typedef struct esp_ip4_addr { uint32_t addr; } esp_ip4_addr_t;
typedef struct esp_ip6_addr { uint32_t addr[4]; uint8_t zone; } esp_ip6_addr_t;
typedef struct _ip_addr { union { esp_ip6_addr_t ip6; esp_ip4_addr_t ip4; } u_addr; uint8_t type; } esp_ip_addr_t;
typedef struct { esp_ip4_addr_t ip, netmask, gw; } esp_netif_ip_info_t;
typedef struct { esp_ip_addr_t ip; } esp_netif_dns_info_t;
typedef struct { __CASTWISE_OPAQUE esp_netif_t *esp_netif; esp_netif_ip_info_t ip_info; bool ip_changed; } ip_event_got_ip_t;
typedef struct { __CASTWISE_OPAQUE esp_ip4_addr_t ip; } ip_event_ap_staipassigned_t;
esp_netif_t *esp_netif_create_default_wifi_ap(void), *esp_netif_create_default_wifi_sta(void), *esp_netif_get_handle_from_ifkey(const char *);
esp_err_t esp_netif_get_ip_info(esp_netif_t *, esp_netif_ip_info_t *), esp_netif_set_ip_info(esp_netif_t *, const esp_netif_ip_info_t *),
  esp_netif_get_dns_info(esp_netif_t *, esp_netif_dns_type_t, esp_netif_dns_info_t *),
  esp_netif_set_dns_info(esp_netif_t *, esp_netif_dns_type_t, esp_netif_dns_info_t *);
void *esp_netif_get_netif_impl(esp_netif_t *);
const char *esp_netif_get_desc(esp_netif_t *);
uint32_t esp_ip4addr_aton(const char *);

/* Each of these gives several arguments of a call, which its format counts on. */
uint16_t __castwise_octet(uint32_t);
#ifndef IPSTR
#define IPSTR "%d.%d.%d.%d"
#define IP2STR(ip) __castwise_octet((ip)->addr), __castwise_octet(1), __castwise_octet(2), __castwise_octet(3)
#endif
#define IPV6STR "%x:%x:%x:%x:%x:%x:%x:%x"
#define __castwise_halves(word) __castwise_octet(word), __castwise_octet(0)
#define IPV62STR(ip) __castwise_halves((ip).addr[0]), __castwise_halves(1), __castwise_halves(2), __castwise_halves(3)

__castwise_enum(wifi_interface_t);
__castwise_enum(wifi_auth_mode_t);
__castwise_enum(wifi_ps_type_t);
__castwise_enum(wifi_bandwidth_t);
__castwise_enum(wifi_second_chan_t);
typedef struct { wifi_auth_mode_t old_mode, new_mode; } wifi_event_sta_authmode_change_t;
typedef enum { WIFI_MODE_NULL, WIFI_MODE_STA, WIFI_MODE_AP, WIFI_MODE_APSTA, WIFI_MODE_NAN, WIFI_MODE_MAX } wifi_mode_t;
typedef struct { uint8_t ssid[32], password[64], ssid_len, channel; __CASTWISE_OPAQUE uint8_t ssid_hidden, max_connection; } wifi_ap_config_t;
typedef struct { uint8_t ssid[32], password[64]; __CASTWISE_OPAQUE bool bssid_set; uint8_t bssid[6], channel; } wifi_sta_config_t;
typedef union { wifi_ap_config_t ap; wifi_sta_config_t sta; __CASTWISE_OPAQUE } wifi_config_t;
typedef struct { uint8_t bssid[6], ssid[33], primary; __CASTWISE_OPAQUE int8_t rssi; } wifi_ap_record_t;
typedef struct { uint8_t *ssid, *bssid, channel; __CASTWISE_OPAQUE } wifi_scan_config_t;
typedef struct { uint8_t mac[6]; int8_t rssi; __CASTWISE_OPAQUE } wifi_sta_info_t;
typedef struct { wifi_sta_info_t sta[__castwise_unknown_length]; int num; } wifi_sta_list_t;
typedef struct { uint8_t ssid[32], ssid_len, bssid[6], channel; __CASTWISE_OPAQUE } wifi_event_sta_connected_t;
typedef struct { uint8_t ssid[32], ssid_len, bssid[6], reason; __CASTWISE_OPAQUE } wifi_event_sta_disconnected_t;
typedef struct { uint8_t mac[6], aid; __CASTWISE_OPAQUE } wifi_event_ap_staconnected_t;
typedef struct { uint8_t mac[6], aid; __CASTWISE_OPAQUE } wifi_event_ap_stadisconnected_t;
esp_err_t esp_wifi_get_mode(wifi_mode_t *), esp_wifi_get_mac(wifi_interface_t, uint8_t[6]), esp_wifi_get_max_tx_power(int8_t *),
  esp_wifi_set_config(wifi_interface_t, wifi_config_t *), esp_wifi_get_config(wifi_interface_t, wifi_config_t *),
  esp_wifi_scan_get_ap_num(uint16_t *), esp_wifi_scan_get_ap_records(uint16_t *, wifi_ap_record_t *),
  esp_wifi_sta_get_ap_info(wifi_ap_record_t *), esp_wifi_ap_get_sta_list(wifi_sta_list_t *),
  esp_wifi_get_channel(uint8_t *, wifi_second_chan_t *), esp_wifi_get_ps(wifi_ps_type_t *), esp_wifi_sta_get_rssi(int *),
  esp_wifi_get_bandwidth(wifi_interface_t, wifi_bandwidth_t *), esp_wifi_get_protocol(wifi_interface_t, uint8_t *),
  esp_now_send(const uint8_t *, const uint8_t *, size_t);
#endif
