// args: --target cortex-m0
#include <stdint.h>
#include "stm32f0xx_hal.h"

void send(CAN_HandleTypeDef *can, CAN_TxHeaderTypeDef *header, uint8_t *data) {
    uint8_t mailbox;
    HAL_CAN_AddTxMessage(can, header, data, (uint32_t *)&mailbox); // expect: pointer/too-small // allow: aliasing/type-pun, pointer/misaligned
}
