module spi_master #(parameter WIDTH = 8, HALF = 6) (
  input clk, rst, start, miso, input [WIDTH-1:0] data,
  output sclk, mosi, cs_n, output reg [WIDTH-1:0] word
);
  localparam IDLE = 0, LOW = 1, HIGH = 2, HOLD = 3;
  reg [1:0] state;
  reg [$clog2(HALF)-1:0] timer;
  reg [$clog2(WIDTH)-1:0] count;
  reg sample;
  wire tick = timer == HALF - 1;
  always @(posedge clk)
    if (rst) begin state <= IDLE; timer <= 0; word <= 0; count <= 0; sample <= 0; end
    else begin
      timer <= state == IDLE || tick ? 0 : timer + 1;
      case (state)
        IDLE: if (start) begin state <= LOW; word <= data; count <= 0; end
        LOW: if (tick) begin state <= HIGH; sample <= miso; end
        HIGH: if (tick) begin
          word <= {word[WIDTH-2:0], sample};
          if (count == WIDTH - 1) state <= HOLD;
          else begin state <= LOW; count <= count + 1; end
        end
        HOLD: if (tick) state <= IDLE;
      endcase
    end
  assign sclk = state == HIGH;
  assign mosi = word[WIDTH-1];
  assign cs_n = state == IDLE;
endmodule
