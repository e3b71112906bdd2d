#ifndef __CASTWISE_ESP_IDF_STORAGE_H
#define __CASTWISE_ESP_IDF_STORAGE_H
#include <castwise/esp-idf/system.h>
typedef uint32_t nvs_handle_t;
typedef nvs_handle_t nvs_handle;
typedef struct nvs_opaque_iterator_t *nvs_iterator_t;
typedef enum { NVS_READONLY, NVS_READWRITE } nvs_open_mode_t;
typedef struct { char namespace_name[16], key[16]; __CASTWISE_OPAQUE } nvs_entry_info_t;
#define ESP_ERR_NVS_NOT_FOUND 0x1102
esp_err_t nvs_open(const char *, nvs_open_mode_t, nvs_handle_t *), nvs_commit(nvs_handle_t), nvs_erase_all(nvs_handle_t),
  nvs_erase_key(nvs_handle_t, const char *), nvs_flash_init(void), nvs_flash_erase(void);
void nvs_close(nvs_handle_t);
esp_err_t nvs_get_used_entry_count(nvs_handle_t, size_t *);
esp_err_t nvs_set_i8(nvs_handle_t, const char *, int8_t), nvs_get_i8(nvs_handle_t, const char *, int8_t *),
  nvs_set_u8(nvs_handle_t, const char *, uint8_t), nvs_get_u8(nvs_handle_t, const char *, uint8_t *),
  nvs_set_i16(nvs_handle_t, const char *, int16_t), nvs_get_i16(nvs_handle_t, const char *, int16_t *),
  nvs_set_u16(nvs_handle_t, const char *, uint16_t), nvs_get_u16(nvs_handle_t, const char *, uint16_t *),
  nvs_set_i32(nvs_handle_t, const char *, int32_t), nvs_get_i32(nvs_handle_t, const char *, int32_t *),
  nvs_set_u32(nvs_handle_t, const char *, uint32_t), nvs_get_u32(nvs_handle_t, const char *, uint32_t *),
  nvs_set_i64(nvs_handle_t, const char *, int64_t), nvs_get_i64(nvs_handle_t, const char *, int64_t *),
  nvs_set_u64(nvs_handle_t, const char *, uint64_t), nvs_get_u64(nvs_handle_t, const char *, uint64_t *),
  nvs_set_str(nvs_handle_t, const char *, const char *), nvs_get_str(nvs_handle_t, const char *, char *, size_t *),
  nvs_set_blob(nvs_handle_t, const char *, const void *, size_t), nvs_get_blob(nvs_handle_t, const char *, void *, size_t *);

typedef struct esp_flash_t esp_flash_t;
esp_err_t esp_flash_read(esp_flash_t *, void *, uint32_t, uint32_t), esp_flash_write(esp_flash_t *, const void *, uint32_t, uint32_t),
  esp_flash_get_size(esp_flash_t *, uint32_t *), esp_spiffs_info(const char *, size_t *, size_t *);

typedef struct { __CASTWISE_OPAQUE uint32_t address, size; char label[17]; } esp_partition_t;
const esp_partition_t *esp_partition_find_first(esp_partition_type_t, esp_partition_subtype_t, const char *);
esp_err_t esp_partition_read(const esp_partition_t *, size_t, void *, size_t),
  esp_partition_write(const esp_partition_t *, size_t, const void *, size_t);

typedef uint32_t esp_ota_handle_t;
/* The format of an image fixes its size at 24 bytes. */
typedef struct __attribute__((__packed__)) {
  uint8_t magic, segment_count, spi_mode, spi_speed : 4, spi_size : 4; uint32_t entry_addr; uint8_t wp_pin, spi_pin_drv[3];
  uint16_t chip_id; uint8_t min_chip_rev; uint16_t min_chip_rev_full, max_chip_rev_full; uint8_t reserved[4], hash_appended;
} esp_image_header_t;
typedef struct { __CASTWISE_OPAQUE char version[32], project_name[32], time[16], date[16], idf_ver[32]; uint8_t app_elf_sha256[32]; } esp_app_desc_t;
const esp_app_desc_t *esp_app_get_description(void), *esp_ota_get_app_description(void);
const esp_partition_t *esp_ota_get_running_partition(void), *esp_ota_get_boot_partition(void), *esp_ota_get_last_invalid_partition(void),
  *esp_ota_get_next_update_partition(const esp_partition_t *);
esp_err_t esp_ota_begin(const esp_partition_t *, size_t, esp_ota_handle_t *), esp_ota_write(esp_ota_handle_t, const void *, size_t);
#endif
