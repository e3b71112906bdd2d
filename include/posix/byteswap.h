#ifndef __CASTWISE_BYTESWAP_H
#define __CASTWISE_BYTESWAP_H
#include <castwise/target.h>
__castwise_uint16_t bswap_16(__castwise_uint16_t);
__castwise_uint32_t bswap_32(__castwise_uint32_t);
__castwise_uint64_t bswap_64(__castwise_uint64_t);
__castwise_uint16_t __bswap_16(__castwise_uint16_t);
__castwise_uint32_t __bswap_32(__castwise_uint32_t);
__castwise_uint64_t __bswap_64(__castwise_uint64_t);
#endif
