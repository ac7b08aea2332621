/* Prints how often libmodbus reads ten registers. Arguments: port and seconds. */
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    modbus_t *client = count == 3 ? modbus_new_tcp("127.0.0.1", atoi(arguments[1])) : NULL;
    if (client == NULL || modbus_set_slave(client, 1) != 0 || modbus_connect(client) != 0) return 1;
    uint16_t words[10];
    long reads = 0;
    for (double end = now() + atof(arguments[2]); now() < end; reads++) {
        if (modbus_read_registers(client, 0, 10, words) != 10) return 1;
    }
    printf("%ld\n", reads);
    return 0;
}
