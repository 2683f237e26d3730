module command_parser #(parameter BIT = 104) (
  input clk, rst, rx,
  output reg [6:0] leds
);
  localparam IDLE = 0, START = 1, DATA = 2, STOP = 3;
  reg [1:0] phase;
  reg [6:0] timer;
  reg [7:0] data;
  reg first, low, valid;

  always @(posedge clk) begin
    if (rst) begin
      {phase, timer, data, first, low, valid} <= 0;
    end else begin
      {low, first} <= {first, !rx};
      timer <= 0;
      valid <= 0;
      case (phase)
        IDLE: if (low) phase <= START;
        START:
          if (timer == BIT / 2 - 1) begin
            phase <= low ? DATA : IDLE;
            if (low) data <= 8'h80;
          end else timer <= timer + 1;
        DATA:
          if (timer == BIT - 1) begin
            data <= {!low, data[7:1]};
            if (data[0]) phase <= STOP;
          end else timer <= timer + 1;
        STOP:
          if (timer == BIT - 1) begin
            valid <= !low;
            phase <= IDLE;
          end else timer <= timer + 1;
      endcase
    end
  end

  localparam COMMAND = 0, NUMBER = 1, END = 2, SKIP = 3;
  reg [1:0] state;
  reg [2:0] number;
  reg level;
  wire enter = data == 8'h0D || data == 8'h0A;

  always @(posedge clk) begin
    if (rst) begin
      {state, number, level} <= 0;
      leds <= 0;
    end else if (valid) begin
      state <= enter ? COMMAND : SKIP;
      case (state)
        COMMAND:
          if (data == "L" || data == "D") begin
            level <= data[3];
            state <= NUMBER;
          end
        NUMBER:
          if (data >= "0" && data <= "6") begin
            number <= data[2:0];
            state <= END;
          end
        END: if (enter) leds[number] <= level;
      endcase
    end
  end
endmodule
