#ifndef __CASTWISE_ENDIAN_H
#define __CASTWISE_ENDIAN_H
#include <castwise/byte-order.h>
#include <castwise/target.h>
__castwise_uint16_t htobe16(__castwise_uint16_t);
__castwise_uint16_t htole16(__castwise_uint16_t);
__castwise_uint16_t be16toh(__castwise_uint16_t);
__castwise_uint16_t le16toh(__castwise_uint16_t);
__castwise_uint32_t htobe32(__castwise_uint32_t);
__castwise_uint32_t htole32(__castwise_uint32_t);
__castwise_uint32_t be32toh(__castwise_uint32_t);
__castwise_uint32_t le32toh(__castwise_uint32_t);
__castwise_uint64_t htobe64(__castwise_uint64_t);
__castwise_uint64_t htole64(__castwise_uint64_t);
__castwise_uint64_t be64toh(__castwise_uint64_t);
__castwise_uint64_t le64toh(__castwise_uint64_t);
#endif
