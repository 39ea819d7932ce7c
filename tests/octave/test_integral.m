function tests = test_integral()
    % qsurf.integral: its results against closed forms and plain Gauss rules, and its warnings.
    tests = localfunctions();
end

function [I, info] = check(region, f, exact, tol, varargin)
    % Within the tolerance and within its own estimate, without a warning.
    lastwarn('');
    [I, err, info] = qsurf.integral(region, f, 'RelTol', tol, varargin{:});
    assert(isempty(lastwarn()) && strcmp(info.status, 'ok'), 'it warns: %s', lastwarn());
    allowed = max(tol * abs(exact), 1e-10);
    assert(isequal(size(I), size(err), size(exact)));
    assert(all(abs(I(:) - exact(:)) <= allowed(:)), 'off by %g', max(abs(I(:) - exact(:))));
    assert(all(err(:) <= 1.001 * allowed(:)));
end

function values = counted(f, varargin)
    persistent points
    if nargin == 0
        [values, points] = deal(points, []);
    else
        points = [points; [varargin{:}]];
        values = f(varargin{:});
    end
end

function test_a_smooth_function_on_the_cut_torus_takes_few_calls()
    f = @(x, y, z) exp((x - 2 * y + z) / 4);
    % The two sides of a plane and of a ball add up to the torus, which has a plain rule.
    torus = qsurf.torus(3, 2);
    below = qsurf.restrict(torus, 'halfspace', [-1 / 4, 1, 4], 0);
    parts = {qsurf.restrict(below, 'outside', [0 4 0], sqrt(6)), ...
             qsurf.restrict(below, 'inside', [0 4 0], sqrt(6)), ...
             qsurf.restrict(torus, 'halfspace', [1 / 4, -1, -4], 0)};
    map = @(u, v) [(3 + 2 * cos(u)) .* [cos(v), sin(v)], 2 * sin(u)];
    [X, W] = product_rule(map, [0, 2 * pi, 0, 2 * pi], 80);
    total = 0;
    for k = 1:3
        counted();
        [I, ~, info] = qsurf.integral(parts{k}, @(varargin) counted(f, varargin{:}), ...
                                      'RelTol', 1e-10);
        assert(info.calls <= 1000 && info.calls == size(unique(counted(), 'rows'), 1));
        total = total + I;
    end
    assert_close(total / (W' * f(X(:, 1), X(:, 2), X(:, 3))), 1, 1e-10);
end

function test_a_peak_is_refined_locally()
    f = @(x, y, z) 1 ./ sqrt(sum(([x, y, z] - 1.01 * [2 -3 6] / 7).^2, 2));
    [~, info] = check(qsurf.sphere(), f, 4 * pi / 1.01, 1e-8);
    assert(info.calls <= 30000, '%d calls', info.calls);
end

function test_kinks_jumps_and_singular_borders()
    sphere = qsurf.sphere();
    check(sphere, @(x, y, z) abs(x), 2 * pi, 1e-8);
    check(sphere, @(x, y, z) z > 0.3, 2 * pi * 0.7, 1e-6);
    check(sphere, @(x, y, z) abs(x + 2 * y - 2 * z) / 3, 2 * pi, 1e-3);
    square = qsurf.mesh([0 0 0; 1 0 0; 1 1 0; 0 1 0], [1 2 3 4]);
    check(square, @(x, y, z) 1 ./ sqrt(x), 2, 1e-4);
    check(square, @(x, y, z) x > 0.998, 0.002, 1e-6);
end

function test_what_lies_between_a_singularity_and_the_nodes_is_counted()
    square = qsurf.mesh([0 0 0; 1 0 0; 1 1 0; 0 1 0], [1 2 3 4]);
    for tol = [1e-2 1e-3]
        for power = [0.25 0.5 0.7]
            check(square, @(x, y, z) abs(x).^-power, 1 / (1 - power), tol);
        end
        check(square, @(x, y, z) 1 ./ hypot(x, y), 2 * asinh(1), tol);
    end
    % A value that is only missing costs nothing.
    [~, info] = check(square, @(x, y, z) sin(x) ./ x, 0.946083070367183, 1e-6);
    assert(info.calls < 100);
end

function test_a_thin_strip_along_a_cut_of_constant_latitude()
    % Only points on the cut itself see the strip. By Archimedes, area is 2 pi times height.
    for top = -0.75:0.3:0.75
        zone = qsurf.restrict(qsurf.sphere(), 'halfspace', [0 0 1], top);
        check(zone, @(x, y, z) 1 + 1e3 * (z > top - 1e-5), 2 * pi * (1 + top + 1e-2), 1e-4);
    end
end

function test_a_peak_that_the_first_nodes_miss()
    k = 3000;
    f = @(x, y, z) exp(k * (0.6 * x + 0.8 * z - 1));
    check(qsurf.sphere(), f, 2 * pi / k, 1e-6);
end

function test_a_peak_that_reaches_into_a_neighbouring_cell()
    % Of twelve places on a spiral, these are where only the next cell's points see the tail.
    for j = [3 4 9]
        [k, z, angle] = deal(1000 * (1 + 2 * mod(j, 2)), j / 6.5 - 1, 2.4 * j);
        a = [sqrt(1 - z^2) * [cos(angle), sin(angle)], z];
        check(qsurf.sphere(), @(x, y, z) exp(k * ([x, y, z] * a' - 1)), 2 * pi / k, 1e-6);
    end
end

function test_genz_families_meet_the_tolerance_or_warn()
    for family = 1:6
        outcomes = genz_trial(family, 1, 4000);
        assert(all(outcomes(:, 1) | outcomes(:, 2)) && (family > 4 || ~any(outcomes(:, 2))));
    end
end

function test_arrays_and_complex_values()
    sphere = qsurf.sphere();
    [I, info] = check(sphere, @(x, y, z) exp(5i * x) .* (1 + x), ...
                      4 * pi * (sin(5) / 5 + 1i * (sin(5) / 25 - cos(5) / 5)), 1e-10);
    assert(~isreal(I) && info.calls < 3000);
    f = @(x, y, z) cat(3, [x.^2, 1e-6 * exp(y), z], [1 + 0 * x, x.^4, 1e9 * abs(z)]);
    exact = 4 * pi * [1 / 3, 1; 1e-6 * sinh(1), 1 / 5; 0, 1e9 / 2];
    counted();
    [I, info] = check(sphere, @(varargin) counted(f, varargin{:}), exact, 1e-7);
    assert(isreal(I) && info.calls == size(counted(), 1));
    check(sphere, @(x, y, z) [x.^2, y.^2], 4 * pi / 3 * [1 1], 1e-12);
    check(sphere, @(x, y, z) 0 * x, 0, 1e-6);
end

function test_every_kind_of_region()
    for known = known_surfaces()'
        [region, area, moment] = known{:};
        check(region, @(x, y, z) [1 + 0 * z, z.^2], [area, moment], 1e-9);
        % The two sides of a jump add up to the whole.
        [id, sides] = warning_of(@() qsurf.integral(region, ...
                                                    @(x, y, z) z.^2 .* [x < 0.3, x >= 0.3], ...
                                                    'RelTol', 0.05));
        assert(isempty(id) && abs(sum(sides) / moment - 1) < 0.05);
    end
end

function test_normals_and_densities()
    torus = qsurf.torus(3, 2);
    check(torus, @(x, y, z, nx, ny, nz) z .* nz, 24 * pi^2, 1e-10, 'normals', true);
    cube = qsurf.mesh(dec2bin(0:7) - '0', [1 2 4 3; 5 7 8 6; 1 5 6 2; 3 4 8 7; 1 3 7 5; 2 6 8 4]);
    check(cube, @(x, y, z, nx, ny, nz) exp(x + y) .* nx, (exp(1) - 1)^2, 1e-9, 'normals', true);
    % The shadow of a convex body.
    check(cube, @(x, y, z, nx, ny, nz) max(nx + 2 * ny - 2 * nz, 0), 5, 1e-9, 'normals', true);
    check(qsurf.sphere(), @(x, y, z) z, 4 * pi / exp(1), 1e-10, 'density', @(P) exp(P(:, 3)));
end

function test_an_indicator_uses_replicates()
    cap = qsurf.restrict(qsurf.sphere(), @(P) P * [0.6; 0; 0.8] >= 0.5);
    check(cap, @(x, y, z) exp(0.6 * x + 0.8 * z), 2 * pi * (exp(1) - exp(0.5)), 1e-3);
end

function test_limits_give_a_warning_and_an_honest_error()
    for most = [1, 30, 500, 3000]
        [id, I, err, info] = warning_of(@() qsurf.integral(qsurf.sphere(), ...
                                                           @(x, y, z) 1 + (x + y > 0), ...
                                                           'MaxCalls', most));
        assert(strcmp(id, 'qsurf:integral:notConverged') && strcmp(info.status, 'notConverged'));
        assert(info.calls <= most && abs(I - 6 * pi) <= err);
        assert(~isempty(strfind(lastwarn(), 'MaxCalls')), lastwarn());
    end
    [id, I, ~, info] = warning_of(@() qsurf.integral(qsurf.sphere(), @(x, y, z) exp(x), ...
                                                     'RelTol', 0, 'AbsTol', 0));
    assert(strcmp(id, 'qsurf:integral:notConverged') && ~isempty(strfind(lastwarn(), 'rounding')));
    assert(abs(I - 4 * pi * sinh(1)) < 1e-12 && info.calls < 5000);
end

function test_bad_input()
    [sphere, f] = deal(qsurf.sphere(), @(x, y, z) x);
    assert_refused(@() qsurf.integral(sphere, f, 'RelTol', -1), 'RelTol');
    assert_refused(@() qsurf.integral(sphere, f, 'AbsTol', NaN), 'AbsTol');
    assert_refused(@() qsurf.integral(sphere, f, 'MaxCalls', 0), 'MaxCalls');
    assert_refused(@() qsurf.integral(sphere, 3), 'f: must be a function');
    assert_refused(@() qsurf.integral(sphere, @(x, y, z) 1), 'f: must return');
    assert_refused(@() qsurf.integral(3, f), 'region');
    assert_refused(@() qsurf.integral(qsurf.restrict(sphere, 'inside', [9 0 0], 1), f), 'region');
    assert_refused(@() qsurf.integral(sphere, @(x, y, z) x * NaN), 'f: returned NaN');
    assert_refused(@() qsurf.integral(sphere, @(x, y, z) error('qsurf:test', 'mine')), 'mine');
end
