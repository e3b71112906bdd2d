#ifndef __CASTWISE_ESP_IDF_HTTP_H
#define __CASTWISE_ESP_IDF_HTTP_H
#include <castwise/esp-idf/rtos.h>
#include <string.h>
#include <sys/types.h>
typedef void *httpd_handle_t;
typedef struct httpd_req {
  httpd_handle_t handle; int method; const char uri[__castwise_unknown_length]; size_t content_len;
  void *aux, *user_ctx, *sess_ctx; __CASTWISE_OPAQUE
} httpd_req_t;
typedef struct httpd_uri { const char *uri; httpd_method_t method; esp_err_t (*handler)(httpd_req_t *); void *user_ctx; __CASTWISE_OPAQUE } httpd_uri_t;
typedef esp_err_t (*httpd_open_func_t)(httpd_handle_t, int);
typedef void (*httpd_close_func_t)(httpd_handle_t, int);
typedef bool (*httpd_uri_match_func_t)(const char *, const char *, size_t);
typedef struct httpd_config {
  __CASTWISE_OPAQUE size_t stack_size; uint16_t server_port, ctrl_port, max_open_sockets, max_uri_handlers; void *global_user_ctx;
  httpd_open_func_t open_fn; httpd_close_func_t close_fn; httpd_uri_match_func_t uri_match_fn;
} httpd_config_t;
bool httpd_uri_match_wildcard(const char *, const char *, size_t);
__castwise_enum(httpd_ws_type_t);
typedef struct httpd_ws_frame { bool final, fragmented; httpd_ws_type_t type; uint8_t *payload; size_t len; } httpd_ws_frame_t;
#define HTTPD_RESP_USE_STRLEN (-1)
esp_err_t httpd_register_uri_handler(httpd_handle_t, const httpd_uri_t *),
  httpd_resp_send(httpd_req_t *, const char *, ssize_t), httpd_resp_send_chunk(httpd_req_t *, const char *, ssize_t),
  httpd_resp_sendstr(httpd_req_t *, const char *), httpd_resp_sendstr_chunk(httpd_req_t *, const char *),
  httpd_resp_set_type(httpd_req_t *, const char *), httpd_resp_set_status(httpd_req_t *, const char *),
  httpd_resp_set_hdr(httpd_req_t *, const char *, const char *),
  httpd_req_get_hdr_value_str(httpd_req_t *, const char *, char *, size_t), httpd_req_get_url_query_str(httpd_req_t *, char *, size_t),
  httpd_query_key_value(const char *, const char *, char *, size_t);
size_t httpd_req_get_hdr_value_len(httpd_req_t *, const char *), httpd_req_get_url_query_len(httpd_req_t *);
int httpd_req_recv(httpd_req_t *, char *, size_t), httpd_req_to_sockfd(httpd_req_t *);

typedef struct esp_http_client *esp_http_client_handle_t;
typedef struct { __CASTWISE_OPAQUE const char *url, *host, *username, *password, *path; void *user_data; } esp_http_client_config_t;
__castwise_enum(esp_http_client_event_id_t);
typedef struct esp_http_client_event {
  esp_http_client_event_id_t event_id; esp_http_client_handle_t client; void *data; int data_len; void *user_data; char *header_key, *header_value;
} esp_http_client_event_t;
esp_http_client_handle_t esp_http_client_init(const esp_http_client_config_t *);
int esp_http_client_write(esp_http_client_handle_t, const char *, int), esp_http_client_read(esp_http_client_handle_t, char *, int);
#endif
