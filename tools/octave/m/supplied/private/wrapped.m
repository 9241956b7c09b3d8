function result = wrapped (angle, turn)
  % Into [0, TURN]. A positive whole number of turns gives TURN.
  result = mod (angle, turn);
  result(result == 0 & angle > 0) = turn;
end
