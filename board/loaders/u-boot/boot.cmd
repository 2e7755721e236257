# Starts the system on trial if it has tries left, and otherwise the good one. The order is in two
# sectors of the partition dreams-slots, which firmware/update/u_boot.c also reads and writes.
# Numbers are hexadecimal.

setenv disk ${devtype} ${devnum}
setenv sector ${kernel_addr_r}
setenv tree ${kernel_addr_r}
setenv system ${ramdisk_addr_r}

${devtype} dev ${devnum}
part start ${disk} dreams-slots good_sector
setexpr trial_sector ${good_sector} + 400

# A new disk's sectors are blank.
setenv good a
setenv tries 0
if ${devtype} read ${sector} ${good_sector} 1; then env import -t ${sector} 200 good; fi
if ${devtype} read ${sector} ${trial_sector} 1; then env import -t ${sector} 200 trial tries; fi
if test "${good}" != b; then setenv good a; fi

if test "${tries}" -gt 0; then
    setexpr tries ${tries} - 1
    mw.b ${sector} 0 200
    env export -t ${sector} trial tries
    # A try that cannot be counted could be repeated for ever.
    if ${devtype} write ${sector} ${trial_sector} 1; then
        fdt addr ${fdt_addr}
        fdt move ${fdt_addr} ${tree} 200000
        if fdt set /chosen dreams-trial && load ${disk}:1 ${system} dreams/${trial}.efi; then
            bootefi ${system} ${tree}
        fi
    fi
fi

load ${disk}:1 ${system} dreams/${good}.efi && bootefi ${system} ${fdt_addr}
reset
