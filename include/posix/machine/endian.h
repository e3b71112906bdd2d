#ifndef __CASTWISE_MACHINE_ENDIAN_H
#define __CASTWISE_MACHINE_ENDIAN_H
#include <castwise/byte-order.h>
#ifdef __NEWLIB__
#define _LITTLE_ENDIAN __LITTLE_ENDIAN
#define _BIG_ENDIAN __BIG_ENDIAN
#define _BYTE_ORDER __BYTE_ORDER
#endif
#endif
