// The example I2C master on two lines with pull-ups, which a device may also pull low.
module i2c_bus (
  input  wire       clk, rst, start, write, read, stop, last,
  input  wire [7:0] data,
  input  wire       device_scl, device_sda,
  output wire       scl, sda, ready, acked,
  output wire [7:0] received
);
  wire scl_low, sda_low;
  assign scl = device_scl && !scl_low;
  assign sda = device_sda && !sda_low;

  i2c_master master (
    .clk(clk), .rst(rst), .start(start), .write(write), .read(read), .stop(stop), .data(data), .last(last),
    .scl(scl), .sda(sda), .scl_low(scl_low), .sda_low(sda_low), .ready(ready), .received(received), .acked(acked)
  );
endmodule
